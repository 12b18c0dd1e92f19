package record

import (
	"context"
	"sync"

	"github.com/jmoiron/sqlx"
)

const mostStatements = 256

// statements are those of SQLite's writing connection, which takes longer to parse
// most queries than to run them. PostgreSQL's driver keeps its own.
type statements struct {
	mutex  sync.Mutex
	ready  map[string]*sqlx.Stmt
	wanted []string
}

// find returns nil for a query that is not prepared yet.
func (s *statements) find(query string) *sqlx.Stmt {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.ready == nil {
		s.ready = map[string]*sqlx.Stmt{}
	}
	statement, known := s.ready[query]
	if !known && len(s.ready) < mostStatements {
		s.ready[query], s.wanted = nil, append(s.wanted, query)
	}
	return statement
}

// prepareWanted needs the connection, so it runs between transactions.
func (s *statements) prepareWanted(ctx context.Context, db *sqlx.DB) {
	s.mutex.Lock()
	wanted := s.wanted
	s.wanted = nil
	s.mutex.Unlock()
	for _, query := range wanted {
		// An error comes again when the query is sent.
		statement, _ := db.PreparexContext(ctx, query) //nolint:sqlclosecheck // it ends with the connection
		s.mutex.Lock()
		s.ready[query] = statement
		s.mutex.Unlock()
	}
}

// prepared returns nil for a query that is better sent as it is. One that is not
// lasting, because its text depends on its arguments, is kept only if this transaction repeats it.
func (t *Tx) prepared(query string, lasting bool) *sqlx.Stmt {
	if t.tx.DriverName() != "sqlite" {
		return nil
	}
	statement, seen := t.statements[query]
	if statement != nil {
		return statement
	}
	if lasting && t.kept != nil {
		statement = t.kept.find(query)
	}
	if statement != nil {
		statement = t.tx.StmtxContext(t.ctx, statement)
	} else if seen {
		statement, _ = t.tx.PreparexContext(t.ctx, query)
	}
	t.statements[query] = statement
	return statement
}
