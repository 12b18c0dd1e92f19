package postgres

import (
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/wagongate/wagongate/internal/wake"
)

// A leader that hears no answer steps down before the server would give its lock to another.
const (
	leadCheckEvery = time.Second
	leadPatience   = 10 * time.Second
	leadExpiry     = "15s"
)

// Lead waits until no other process leads, and runs work for as long as this one does.
// It returns, once work has, when ctx ends or the lead is lost. A process that was frozen
// may act for a moment after another has taken over, so work must be safe to do twice.
func (s *Schema) Lead(ctx context.Context, work func(context.Context)) error {
	config := s.config.Copy()
	config.RuntimeParams["idle_session_timeout"] = leadExpiry
	conn, err := pgx.ConnectConfig(ctx, config)
	if err != nil {
		return err
	}
	ctx, stop := context.WithCancel(ctx)
	var working sync.WaitGroup
	defer func() {
		stop()
		working.Wait()
		_ = conn.Close(ctx)
	}()
	for leading := false; ctx.Err() == nil; wake.Sleep(ctx, leadCheckEvery, nil) {
		leads, err := s.claimLead(ctx, conn, leading)
		if err != nil {
			return fmt.Errorf("PostgreSQL does not answer: %w", err)
		}
		if leads && !leading {
			leading = true
			working.Go(func() { work(ctx) })
		}
	}
	return ctx.Err()
}

// claimLead takes the lock if it is free. One that is held lasts as long as its connection.
func (s *Schema) claimLead(ctx context.Context, conn *pgx.Conn, held bool) (leads bool, err error) {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), leadPatience)
	defer cancel()
	if held {
		return true, conn.Ping(ctx)
	}
	err = conn.QueryRow(ctx, `SELECT pg_try_advisory_lock($1)`, s.lock("lead")).Scan(&leads)
	return leads, err
}
