package clustertest

import (
	"errors"
	"fmt"
	"net/url"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/nats-io/nats-server/v2/server"

	"github.com/wagongate/wagongate/internal/bus"
)

// Nodes is the size of a Cluster.
const Nodes = 3

// Cluster is real NATS servers with JetStream, in this process, joined over loopback.
type Cluster struct {
	options [Nodes]*server.Options
	servers [Nodes]*server.Server
}

// StartCluster keeps its streams in a folder, and returns once its nodes have chosen a leader.
func StartCluster(folder string) (_ *Cluster, err error) {
	c := &Cluster{}
	var routes []*url.URL
	for node := range Nodes {
		port, portErr := freePort()
		routePort, routeErr := freePort()
		err = errors.Join(err, portErr, routeErr)
		name := fmt.Sprint("node-", node)
		c.options[node] = &server.Options{
			ServerName: name, Host: "127.0.0.1", Port: port, NoSigs: true, NoLog: true,
			JetStream: true, StoreDir: filepath.Join(folder, name), JetStreamMaxStore: 1 << 40, JetStreamMaxMemory: 1 << 20,
			Cluster: server.ClusterOpts{Name: "wagongate", Host: "127.0.0.1", Port: routePort},
		}
		routes = append(routes, &url.URL{Scheme: "nats", Host: fmt.Sprint("127.0.0.1:", routePort)})
	}
	for node := 0; err == nil && node < Nodes; node++ {
		c.options[node].Routes = routes
		err = c.Start(node)
	}
	for began := time.Now(); err == nil && !slices.ContainsFunc(c.servers[:], leadsAll); time.Sleep(20 * time.Millisecond) {
		if time.Since(began) > patience {
			err = errors.New("the NATS cluster chose no leader")
		}
	}
	if err != nil {
		c.Close()
		return nil, err
	}
	return c, nil
}

func leadsAll(node *server.Server) bool { return len(node.JetStreamClusterPeers()) == Nodes }

// Start runs a node again, at the same address, after Stop.
func (c *Cluster) Start(node int) error {
	started, err := server.NewServer(c.options[node].Clone())
	if err != nil {
		return err
	}
	c.servers[node] = started
	if started.Start(); !started.ReadyForConnections(patience) {
		return fmt.Errorf("NATS node %d did not start", node)
	}
	return nil
}

// Stop returns when a node has let go of its ports and its files.
func (c *Cluster) Stop(node int) {
	if running := c.servers[node]; running != nil {
		running.Shutdown()
		running.WaitForShutdown()
		c.servers[node] = nil
	}
}

// Close stops every node.
func (c *Cluster) Close() {
	for node := range Nodes {
		c.Stop(node)
	}
}

// URL names every node.
func (c *Cluster) URL() bus.URL {
	var addresses []string
	for _, options := range c.options {
		addresses = append(addresses, fmt.Sprint("nats://127.0.0.1:", options.Port))
	}
	return bus.URL(strings.Join(addresses, ","))
}

// StreamLeader returns the node that leads a stream, or -1 while none does.
func (c *Cluster) StreamLeader(stream string) int {
	return slices.IndexFunc(c.servers[:], func(node *server.Server) bool {
		return node != nil && node.JetStreamIsStreamLeader(server.DEFAULT_GLOBAL_ACCOUNT, stream)
	})
}
