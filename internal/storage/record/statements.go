package record

import "github.com/jmoiron/sqlx"

// prepared returns nil for a query that is better sent as it is. SQLite takes longer to parse most
// than to run them, so one that a transaction repeats is kept until it ends. PostgreSQL's driver does that itself.
func (t *Tx) prepared(query string) *sqlx.Stmt {
	if t.tx.DriverName() != "sqlite" {
		return nil
	}
	statement, seen := t.statements[query]
	if seen && statement == nil {
		// An error comes again when the query is sent.
		statement, _ = t.tx.PreparexContext(t.ctx, query)
	}
	if t.statements == nil {
		t.statements = map[string]*sqlx.Stmt{}
	}
	t.statements[query] = statement
	return statement
}
