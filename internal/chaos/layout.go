package chaos

import (
	"fmt"
	"net/http"
	"path/filepath"

	"github.com/wagongate/wagongate/internal/clustertest"
	"github.com/wagongate/wagongate/internal/storage/record"
)

// layOut writes every process's settings. It starts only PostgreSQL.
func (r *rig) layOut() {
	shared := r.addDisk(folderTarget)
	r.record = record.Place{Folder: filepath.Join(shared.path, "data"), Station: stationName}
	if r.Setup == Cluster {
		r.layOutNodes()
		r.startPostgres()
	} else {
		r.brokers = []string{r.reserve()}
	}
	for _, name := range r.Setup.stations() {
		r.layOutStation(name, shared)
	}
	for _, name := range r.Setup.posts() {
		r.layOutPost(name)
	}
}

func (r *rig) startPostgres() {
	var err error
	if r.postgres, err = clustertest.StartPostgres(); err == nil {
		r.record.URL, err = r.postgres.NewDatabase()
	}
	r.check(err)
}

func (r *rig) layOutNodes() {
	var routes []string
	for range r.Setup.nodes() {
		r.brokers, routes = append(r.brokers, r.reserve()), append(routes, r.reserve())
	}
	for i, name := range r.Setup.nodes() {
		own, monitor := r.addDisk(name), r.reserve()
		file := r.write(name+".conf", nodeSettings(name, r.brokerStore(name), r.brokers[i], monitor, routes[i], routes))
		r.addProcess(name, own, answers("http://"+monitor+"/healthz", http.StatusOK), "chaos", "node", file)
	}
}

// brokerStore is the folder of a node's streams, or those of a station's embedded broker.
func (r *rig) brokerStore(name string) string {
	if r.Setup == Cluster {
		return filepath.Join(r.Folder, name, "store")
	}
	return filepath.Join(r.record.Folder, "broker")
}

func (r *rig) layOutStation(name string, shared *disk) {
	desk := r.reserve()
	settings := fmt.Sprintf("data: %q\nweb:\n  listen: %s\n", r.record.Folder, desk)
	if r.Setup == Cluster {
		settings += fmt.Sprintf("database:\n  url: %q\nnats:\n  url: %q\n", string(r.record.URL), r.brokersFor(name))
	} else {
		settings += fmt.Sprintf("nats:\n  listen: %s\n", r.brokers[0])
	}
	r.desks = append(r.desks, r.through(clientsTarget, "http", desk)...)
	r.addProcess(name, shared, answers("http://"+desk+"/static/none", http.StatusNotFound), "serve", "--config", r.write(name+".yaml", settings))
}

func (r *rig) layOutPost(name string) {
	own, camera := r.addDisk(name), r.reserve()
	r.cameras[name] = "http://" + camera
	args := []string{"chaos", "post", camera, "--name", name, "--data", own.path, "--station-url", r.brokersFor(name)}
	if r.NoOutbox {
		args = append(args, "--no-outbox")
	}
	r.addProcess(name, own, answers(r.cameras[name], http.StatusNotFound), args...)
}
