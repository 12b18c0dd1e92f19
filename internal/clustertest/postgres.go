// Package clustertest starts throw-away PostgreSQL servers and NATS clusters on loopback.
package clustertest

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/wagongate/wagongate/internal/storage/postgres"
)

// patience is long because tests share their machine.
const patience = 2 * time.Minute

// Postgres is a server with its data in a temporary folder. It does not wait for the disk,
// so it keeps its commits through a kill, but not through a power cut.
type Postgres struct {
	folder, password string
	port             int
	process          *os.Process
	ended            chan struct{}
}

// StartPostgres returns once the server answers. Under root, it runs as nobody.
func StartPostgres() (*Postgres, error) {
	folder, err := os.MkdirTemp("", "wagongate-postgres-")
	if err != nil {
		return nil, err
	}
	p := &Postgres{folder: folder, password: rand.Text()}
	if p.port, err = freePort(); err == nil {
		err = p.initialise()
	}
	if err == nil {
		err = p.Start()
	}
	if err != nil {
		return nil, errors.Join(err, p.Close())
	}
	return p, nil
}

func (p *Postgres) initialise() error {
	passwordFile := filepath.Join(p.folder, "password")
	if err := errors.Join(os.WriteFile(passwordFile, []byte(p.password), 0o600), handOver(p.folder, passwordFile)); err != nil {
		return err
	}
	// A real locale, whose order of text is not SQLite's.
	output, err := p.command("initdb", "--pgdata=data", "--username=wagongate", "--pwfile=password", "--auth=password", "--no-sync",
		"--encoding=UTF8", "--locale=C", "--locale-provider=icu", "--icu-locale=uk").CombinedOutput()
	if err != nil {
		return fmt.Errorf("PostgreSQL's initdb, which make test installs: %w\n%s", err, output)
	}
	return nil
}

// programPath knows that Debian keeps the server's programs off the PATH.
func programPath(program string) string {
	if found, _ := filepath.Glob("/usr/lib/postgresql/*/bin/" + program); len(found) > 0 {
		return found[len(found)-1]
	}
	return program
}

func (p *Postgres) command(program string, args ...string) *exec.Cmd {
	command := exec.Command(programPath(program), args...)
	command.Dir, command.SysProcAttr = p.folder, unprivileged()
	return command
}

// Start runs the server again, at the same address, after Kill.
func (p *Postgres) Start() (err error) {
	// A killed server's children hold its memory until they notice, and a new one refuses to start meanwhile.
	for began := time.Now(); time.Since(began) < patience; time.Sleep(50 * time.Millisecond) {
		if !p.running() {
			if err := p.launch(); err != nil {
				return err
			}
		}
		if err = p.Exec("postgres", "SELECT 1"); err == nil {
			return nil
		}
	}
	log, _ := os.ReadFile(filepath.Join(p.folder, "log"))
	return fmt.Errorf("PostgreSQL did not start: %w\n%s", err, log)
}

func (p *Postgres) launch() error {
	log, err := os.Create(filepath.Join(p.folder, "log"))
	if err != nil {
		return err
	}
	server := p.command("postgres", "-D", "data", "-h", "127.0.0.1", "-p", strconv.Itoa(p.port), "-k", "", "-F", "-N", "300")
	server.Stderr = log
	if err := errors.Join(server.Start(), log.Close()); err != nil {
		return err
	}
	ended := make(chan struct{})
	p.process, p.ended = server.Process, ended
	go func() {
		_ = server.Wait()
		close(ended)
	}()
	return nil
}

func (p *Postgres) running() bool {
	select {
	case <-p.ended:
		return false
	default:
		return p.process != nil
	}
}

// Kill ends the server and its connections at once, with no checkpoint, so that it must recover as from a crash.
func (p *Postgres) Kill() {
	if p.running() {
		_ = p.process.Signal(quit)
		<-p.ended
	}
}

// PID is that of the server's first process.
func (p *Postgres) PID() int { return p.process.Pid }

// Close stops the server and removes its data.
func (p *Postgres) Close() error {
	p.Kill()
	return os.RemoveAll(p.folder)
}

// URL is the address of one of the server's databases. "postgres" is there from the start.
func (p *Postgres) URL(database string) postgres.URL {
	return postgres.URL(fmt.Sprintf("postgres://wagongate:%s@127.0.0.1:%d/%s?sslmode=disable", p.password, p.port, database))
}

// NewDatabase makes an empty one.
func (p *Postgres) NewDatabase() (postgres.URL, error) {
	name := "test_" + strings.ToLower(rand.Text())
	return p.URL(name), p.Exec("postgres", "CREATE DATABASE "+name)
}

// Exec runs statements in one of the server's databases.
func (p *Postgres) Exec(database, statements string) error { return Exec(p.URL(database), statements) }

// Exec runs statements in a database.
func Exec(address postgres.URL, statements string) error {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	conn, err := pgx.Connect(ctx, string(address))
	if err != nil {
		return err
	}
	_, err = conn.Exec(ctx, statements)
	return errors.Join(err, conn.Close(ctx))
}

func freePort() (int, error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return 0, err
	}
	return listener.Addr().(*net.TCPAddr).Port, listener.Close()
}
