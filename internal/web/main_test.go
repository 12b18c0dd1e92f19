package web_test

import (
	"testing"

	"github.com/wagongate/wagongate/internal/web/webtest"
)

func TestMain(m *testing.M) { webtest.Main(m) }
