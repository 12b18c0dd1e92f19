package recorder

import (
	"errors"
	"image"
	"image/jpeg"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/cameratest"
	"github.com/wagongate/wagongate/internal/config"
)

func TestCamerasAreRecordedOverTLS(t *testing.T) {
	t.Parallel()
	for scheme, codec := range map[string]string{"rtsps": "libx264 -preset ultrafast", "https": "mjpeg"} {
		t.Run(scheme, func(t *testing.T) {
			t.Parallel()
			secured, relay, err := cameratest.Secure(startCamera(t, codec).String())
			if err != nil || !strings.HasPrefix(secured, scheme+":") {
				t.Fatal(secured, err)
			}
			t.Cleanup(relay.Close)
			ctx, r, cursor := startRecorder(t, must(url.Parse(secured))(t))
			if segment := nextWith(ctx, t, cursor, true); len(frameTimes(t, r.shelf.Path(segment))) == 0 {
				t.Errorf("no frame in %v", segment)
			}
		})
	}
}

func TestAnOddAddressArrivesWholeAndWhatIsNoStreamIsNamed(t *testing.T) {
	t.Parallel()
	const password, query = `o'clock \@ 100%`, "/it's?a=1&b=%20"
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch _, given, _ := r.BasicAuth(); {
		case given != password || !strings.HasSuffix(r.RequestURI, query):
			w.Header().Set("WWW-Authenticate", `Basic realm="camera"`)
			w.WriteHeader(http.StatusUnauthorized)
		case strings.HasPrefix(r.URL.Path, "/still"):
			_ = jpeg.Encode(w, image.NewGray(image.Rect(0, 0, 64, 64)), nil)
		default:
			_, _ = io.WriteString(w, "<html>Sign in</html>")
		}
	}))
	defer server.Close()
	for _, path := range []string{"/still", "/page"} {
		source := "http://" + url.UserPassword("viewer", password).String() + "@" + server.Listener.Addr().String() + path + query
		r := New(config.Source(source), must(OpenShelf(t.TempDir()))(t), time.Now)
		if _, err := r.runOnce(t.Context(), methods(r.source)[0]); !errors.Is(err, errNotMJPEG) {
			t.Errorf("%s: %v", path, err)
		}
	}
}

func TestWhatIsNoVideoDeviceIsNamed(t *testing.T) {
	t.Parallel()
	for source, want := range map[string]string{os.DevNull: "ioctl", "/dev/no-such-camera": "No such file"} {
		r := New(config.Source(source), must(OpenShelf(t.TempDir()))(t), time.Now)
		for _, way := range methods(r.source) {
			if gaveFrames, err := r.runOnce(t.Context(), way); gaveFrames || !strings.Contains(err.Error(), source) || !strings.Contains(err.Error(), want) {
				t.Errorf("%s by %q: %v", source, way.input, err)
			}
		}
	}
}

// With no device to hand, ffmpeg's test pattern stands in for one that gives raw YUYV.
func TestRawFramesAreStoredAsMJPEG(t *testing.T) {
	t.Parallel()
	ways := methods("/dev/video0")
	raw := ways[len(ways)-1]
	raw.input = "-re -f lavfi"
	r, start := New("testsrc2=size=320x180:rate=25:duration=2,format=yuyv422", must(OpenShelf(t.TempDir()))(t), time.Now), time.Now()
	_, ended := r.runOnce(t.Context(), raw)
	frames := 0
	for _, segment := range r.shelf.Within(Span{start, time.Now()}.Widen(time.Minute)) {
		frames += len(frameTimes(t, r.shelf.Path(segment)))
	}
	if frames != 50 {
		t.Errorf("%d frames of 50; %v", frames, ended)
	}
}
