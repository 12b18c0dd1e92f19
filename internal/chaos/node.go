package chaos

import (
	"context"
	"fmt"
	"strings"

	"github.com/nats-io/nats-server/v2/server"
)

// ServeNode is nats-server -c FILE, from the library that the station embeds.
func ServeNode(ctx context.Context, settingsFile string) error {
	options, err := server.ProcessConfigFile(settingsFile)
	if err != nil {
		return err
	}
	options.NoSigs = true
	node, err := server.NewServer(options)
	if err != nil {
		return err
	}
	node.ConfigureLogger()
	node.Start()
	context.AfterFunc(ctx, node.Shutdown)
	node.WaitForShutdown()
	return nil
}

// nodeSettings advertises no addresses, so that no client finds a way round its relay.
func nodeSettings(name, store, listen, monitor, route string, routes []string) string {
	return fmt.Sprintf(`server_name: %q
listen: %q
http: %q
jetstream { store_dir: %q, sync_interval: always, max_file_store: 64G, max_memory_store: 1M }
cluster { name: wagongate, listen: %q, no_advertise: true, routes: ["nats://%s"] }
`, name, listen, monitor, store, route, strings.Join(routes, `", "nats://`))
}
