package reports

import (
	"testing"

	"github.com/wagongate/wagongate/internal/clustertest"
	"github.com/wagongate/wagongate/internal/testenv"
)

func TestMain(m *testing.M) {
	testenv.SeedProperties(500)
	clustertest.OnBoth(m.Run)
}
