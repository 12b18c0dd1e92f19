package access

import (
	"os"
	"testing"

	"github.com/wagongate/wagongate/internal/clustertest"
)

func TestMain(m *testing.M) { os.Exit(clustertest.OnBoth(m.Run)) }
