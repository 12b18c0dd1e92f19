package search_test

import (
	"os"
	"testing"

	"github.com/wagongate/wagongate/internal/clustertest"
	"github.com/wagongate/wagongate/internal/testenv"
)

func TestMain(m *testing.M) {
	testenv.SeedProperties(300)
	os.Exit(clustertest.OnBoth(m.Run))
}

func must(t interface {
	Helper()
	Fatal(...any)
}, err error,
) {
	if err != nil {
		t.Helper()
		t.Fatal(err)
	}
}
