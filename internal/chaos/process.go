package chaos

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"time"

	"github.com/wagongate/wagongate/internal/wake"
)

// process is one of the programs under test. Like systemd, it starts again one that fails.
type process struct {
	name, binary, folder string
	args                 []string
	// ready reports whether the program is at work.
	ready func() bool
	// crashed is told when it ends by itself after it was at work.
	crashed func(error)

	mutex   sync.Mutex
	running *os.Process
	// stop and ended belong to whoever holds the process as a target.
	stop  context.CancelFunc
	ended chan struct{}
}

func (p *process) clockFile() string { return filepath.Join(p.folder, p.name+".clock") }

func (p *process) start() {
	ctx, stop := context.WithCancel(context.Background())
	ended := make(chan struct{})
	p.stop, p.ended = stop, ended
	go func() {
		defer close(ended)
		for ; ctx.Err() == nil; wake.Sleep(ctx, 300*time.Millisecond, nil) {
			// It may well refuse to start, with no database or no room.
			if wasReady, err := p.runOnce(ctx); wasReady && ctx.Err() == nil {
				p.crashed(fmt.Errorf("%s ended by itself: %w", p.name, err))
			}
		}
	}()
}

func (p *process) runOnce(ctx context.Context) (wasReady bool, err error) {
	log, err := os.OpenFile(filepath.Join(p.folder, p.name+".log"), os.O_CREATE|os.O_APPEND|os.O_WRONLY, 0o600)
	if err != nil {
		return false, err
	}
	defer func() { _ = log.Close() }()
	// The end of ctx sends SIGKILL.
	command := exec.CommandContext(ctx, p.binary, p.args...)
	// Through a pipe, so that a limit on the program's files spares its log.
	command.Stderr, command.SysProcAttr = io.MultiWriter(log), diesWithParent()
	command.Env = []string{clockVariable + "=" + p.clockFile()}
	if err := command.Start(); err != nil {
		return false, err
	}
	p.setRunning(command.Process)
	defer p.setRunning(nil)
	alive, died := context.WithCancel(ctx)
	readiness := make(chan bool)
	go func() { readiness <- p.awaitReady(alive) == nil }()
	err = command.Wait()
	died()
	return <-readiness, err
}

func (p *process) setRunning(running *os.Process) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.running = running
}

func (p *process) awaitReady(ctx context.Context) error {
	for ; ctx.Err() == nil; wake.Sleep(ctx, 100*time.Millisecond, nil) {
		if p.ready() {
			return nil
		}
	}
	return fmt.Errorf("%s is not at work: %w", p.name, context.Cause(ctx))
}

// kill is kill -9.
func (p *process) kill() {
	if p.stop != nil {
		p.stop()
		<-p.ended
	}
}

// limitFiles makes every write to a file fail, or lets them be, if the program is running.
func (p *process) limitFiles(limited bool) error {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.running == nil {
		return nil
	}
	return limitFiles(p.running.Pid, limited)
}
