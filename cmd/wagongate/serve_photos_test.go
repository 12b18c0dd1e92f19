//go:build cgo

package main

import (
	"bytes"
	"image"
	"image/jpeg"
	"net/http"
	"os"
	"testing"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/testenv"
	"github.com/wagongate/wagongate/internal/web/webtest"
)

func TestServeReadsAPhotoOnceItHasModels(t *testing.T) {
	var photo bytes.Buffer
	if err := jpeg.Encode(&photo, testenv.Paint(t, testenv.Wall(1600, 1200), "58315946", 120, image.Pt(450, 620)), nil); err != nil {
		t.Fatal(err)
	}
	installed := os.Getenv("WAGONGATE_MODELS")
	t.Setenv("WAGONGATE_MODELS", t.TempDir())
	phone := webtest.Start(t, func(setup *webtest.Setup) { t.Cleanup(addPhotoReader(&setup.Web)) }).As(access.Field)
	phone.Do("POST /api/v1/field/readings", photo.Bytes()).Want(http.StatusServiceUnavailable, "does not read photos")
	t.Setenv("WAGONGATE_MODELS", installed)
	phone.Do("POST /api/v1/field/readings", photo.Bytes()).Want(http.StatusOK, `"status":"read"`, `"number":"58315946"`)
}
