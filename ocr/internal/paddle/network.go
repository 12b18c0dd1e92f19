//go:build cgo

// Package paddle runs PaddleOCR's PP-OCRv4 text detector and recogniser.
// Both may be used from several goroutines at once.
package paddle

import (
	"errors"
	"fmt"
	"image"
	"os"
	"runtime"
	"strings"
	"sync"

	ort "github.com/yalue/onnxruntime_go"

	"github.com/wagongate/wagongate/ocr/internal/onnx"
)

var runtimeLock sync.Mutex

// LoadRuntime loads ONNX Runtime, once for the life of the process.
func LoadRuntime(library string) error {
	runtimeLock.Lock()
	defer runtimeLock.Unlock()
	if ort.IsInitialized() {
		return nil
	}
	ort.SetSharedLibraryPath(library)
	if err := ort.InitializeEnvironment(ort.WithLogLevelFatal()); err != nil {
		return fmt.Errorf("%s: %w", library, err)
	}
	return ort.DisableTelemetry()
}

// network is a model with one picture in and one tensor out.
type network struct {
	session *ort.DynamicAdvancedSession
	// buffers outlast a garbage collection, unlike a sync.Pool's, because fresh pages are dear.
	buffers chan []float32
}

func openNetwork(path, output string, threads int) (*network, error) {
	model, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var n *network
	if model, err = onnx.Streamline(model); err == nil {
		n, err = newNetwork(model, output, threads)
	}
	if err != nil {
		cause, _, _ := strings.Cut(err.Error(), "\n")
		return nil, fmt.Errorf("%s: %s", path, cause)
	}
	return n, nil
}

func newNetwork(model []byte, output string, threads int) (*network, error) {
	options, err := ort.NewSessionOptions()
	if err != nil {
		return nil, err
	}
	defer func() { _ = options.Destroy() }()
	// Memory patterns are kept for each input shape, and ours vary without end.
	err = errors.Join(options.SetIntraOpNumThreads(threads), options.SetInterOpNumThreads(1), options.SetMemPattern(false))
	if err != nil {
		return nil, err
	}
	session, err := ort.NewDynamicAdvancedSessionWithONNXData(model, []string{"x"}, []string{output}, options)
	if err != nil {
		return nil, err
	}
	return &network{session: session, buffers: make(chan []float32, runtime.GOMAXPROCS(0))}, nil
}

// run passes the network's output to use, which must not keep it.
func (n *network) run(picture *image.RGBA, shape ort.Shape, use func(output []float32)) error {
	inputSize, outputSize := 3*picture.Rect.Dx()*picture.Rect.Dy(), int(shape.FlattenedSize())
	buffer := n.borrow(inputSize + outputSize)
	defer n.giveBack(buffer)
	in, out := buffer[:inputSize], buffer[inputSize:inputSize+outputSize]
	toPlanarBGR(picture, in)

	input, err := ort.NewTensor(ort.NewShape(1, 3, int64(picture.Rect.Dy()), int64(picture.Rect.Dx())), in)
	if err != nil {
		return err
	}
	defer func() { _ = input.Destroy() }()
	output, err := ort.NewTensor(shape, out)
	if err != nil {
		return err
	}
	defer func() { _ = output.Destroy() }()
	if err := n.session.Run([]ort.Value{input}, []ort.Value{output}); err != nil {
		return err
	}
	use(out)
	return nil
}

func (n *network) borrow(size int) (buffer []float32) {
	select {
	case buffer = <-n.buffers:
	default:
	}
	if len(buffer) < size {
		buffer = make([]float32, size+size/4)
	}
	return buffer
}

func (n *network) giveBack(buffer []float32) {
	select {
	case n.buffers <- buffer:
	default:
	}
}

// toPlanarBGR scales the levels to -1..1, as both networks were trained.
func toPlanarBGR(picture *image.RGBA, tensor []float32) {
	plane := len(tensor) / 3
	blue, green, red := tensor[:plane], tensor[plane:2*plane], tensor[2*plane:]
	for i := range plane {
		pixel := picture.Pix[4*i : 4*i+3]
		red[i], green[i], blue[i] = float32(pixel[0])*(2.0/255)-1, float32(pixel[1])*(2.0/255)-1, float32(pixel[2])*(2.0/255)-1
	}
}

// Close frees the model.
func (n *network) Close() error { return n.session.Destroy() }
