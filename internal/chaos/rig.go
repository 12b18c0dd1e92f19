package chaos

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/wagongate/wagongate/internal/cameratest"
	"github.com/wagongate/wagongate/internal/clustertest"
	"github.com/wagongate/wagongate/internal/storage/record"
)

// rig is an installation on loopback: its processes, and the links and disks that can fail under them.
type rig struct {
	Options
	crashed func(error)
	// host is a loopback address of the run's own, so that nobody takes the port of a process that is down.
	host     string
	reserved []net.Listener

	processes map[string]*process
	links     map[string][]*cameratest.Relay
	disks     map[string]*disk
	postgres  *clustertest.Postgres
	record    record.Place

	// brokers are the NATS servers' own addresses, desks the stations' through the clients' link.
	brokers, desks []string
	cameras        map[string]string
	token          string
	// failure gathers what went wrong while the rig was laid out.
	failure error
}

func newRig(options Options, crashed func(error)) *rig {
	return &rig{
		Options: options, crashed: crashed, host: fmt.Sprintf("127.%d.%d.%d", 1+rand.IntN(250), rand.IntN(250), 1+rand.IntN(250)),
		processes: map[string]*process{}, links: map[string][]*cameratest.Relay{}, disks: map[string]*disk{}, cameras: map[string]string{},
	}
}

func (r *rig) start(ctx context.Context) error {
	r.layOut()
	for _, listener := range r.reserved {
		r.check(listener.Close())
	}
	if r.failure != nil {
		return r.failure
	}
	if _, err := r.command(ctx, "user", "add", "desk", "--role", "admin", "--password-stdin"); err != nil {
		return err
	}
	token, err := r.command(ctx, "user", "token", "add", "desk", "chaos")
	if r.token = strings.TrimSpace(token); err != nil {
		return err
	}
	for _, names := range [][]string{r.Setup.nodes(), slices.Concat(r.Setup.stations(), r.Setup.posts())} {
		for _, name := range names {
			r.processes[name].start()
		}
		for _, name := range names {
			if err := r.processes[name].awaitReady(ctx); err != nil {
				return err
			}
		}
	}
	return nil
}

// command runs one of the program's own on the station's record.
func (r *rig) command(ctx context.Context, args ...string) (string, error) {
	command := exec.CommandContext(ctx, r.Binary, append(args, "--config", filepath.Join(r.Folder, r.Setup.stations()[0]+".yaml"))...)
	var complaints strings.Builder
	command.Env, command.Stdin, command.Stderr = []string{}, strings.NewReader(fmt.Sprintln(rand.Uint64(), "wagons")), &complaints
	output, err := command.Output()
	if err != nil {
		err = fmt.Errorf("wagongate %s: %w\n%s%s", args[0], err, output, &complaints)
	}
	return string(output), err
}

func (r *rig) check(err error) { r.failure = errors.Join(r.failure, err) }

func (r *rig) reserve() string {
	listener, err := net.Listen("tcp", r.host+":0")
	if r.check(err); err != nil {
		return ""
	}
	r.reserved = append(r.reserved, listener)
	return listener.Addr().String()
}

// through returns the addresses at which a user of a link reaches some others.
func (r *rig) through(user, scheme string, addresses ...string) (urls []string) {
	for _, address := range addresses {
		relay, err := cameratest.StartRelay(address)
		if r.check(err); err == nil {
			r.links[user], urls = append(r.links[user], relay), append(urls, scheme+"://"+relay.Address())
		}
	}
	return urls
}

func (r *rig) brokersFor(user string) string {
	return strings.Join(r.through(user, "nats", r.brokers...), ",")
}

func (r *rig) addDisk(name string) *disk {
	added, err := newDisk(filepath.Join(r.Folder, name), !r.NoMounts)
	if r.check(err); err != nil {
		added = &disk{}
	}
	r.disks[name] = added
	return added
}

func (r *rig) addProcess(name string, on *disk, ready func() bool, args ...string) {
	added := &process{name: name, binary: r.Binary, folder: r.Folder, args: args, ready: ready, crashed: r.crashed}
	r.processes[name], on.users = added, append(on.users, added)
}

func (r *rig) write(name, text string) string {
	path := filepath.Join(r.Folder, name)
	r.check(os.WriteFile(path, []byte(text), 0o600))
	return path
}

func answers(url string, statuses ...int) func() bool {
	client := &http.Client{Timeout: 10 * time.Second, Transport: &http.Transport{DisableKeepAlives: true}}
	return func() bool {
		response, err := client.Get(url)
		return err == nil && response.Body.Close() == nil && slices.Contains(statuses, response.StatusCode)
	}
}

// close ends every process. With keep, their data stays in the folder.
func (r *rig) close(keep bool) (err error) {
	for _, running := range r.processes {
		running.kill()
	}
	for _, relay := range slices.Concat(slices.Collect(maps.Values(r.links))...) {
		relay.Close()
	}
	if r.postgres != nil {
		err = r.postgres.Close()
	}
	for _, mounted := range r.disks {
		err = errors.Join(err, mounted.close(keep))
	}
	return err
}
