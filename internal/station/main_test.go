package station

import (
	"os"
	"testing"

	"github.com/wagongate/wagongate/internal/clustertest"
	"github.com/wagongate/wagongate/internal/testenv"
)

func TestMain(m *testing.M) {
	testenv.SeedProperties(12)
	os.Exit(clustertest.OnBoth(m.Run))
}
