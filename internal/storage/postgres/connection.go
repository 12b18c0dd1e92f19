package postgres

import (
	"cmp"
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/jmoiron/sqlx"
)

// sessionDefaults hold unless the address sets them.
var sessionDefaults = map[string]string{
	"application_name":   "wagongate",
	"synchronous_commit": "on",
	// Compiling a query takes longer than any of ours runs.
	"jit": "off",
	// The server drops a process that has vanished, and with it the lock that the others wait for.
	"tcp_keepalives_idle": "10", "tcp_keepalives_interval": "5", "tcp_keepalives_count": "3", "tcp_user_timeout": "30000",
}

func parse(address URL, schema string) (*pgx.ConnConfig, error) {
	if err := address.Check(); err != nil {
		return nil, err
	}
	config, err := pgx.ParseConfig(string(address))
	if unreadable, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fmt.Errorf("a file that the database's address names: %w", unreadable)
	} else if err != nil {
		return nil, errBadURL
	}
	for name, value := range sessionDefaults {
		config.RuntimeParams[name] = cmp.Or(config.RuntimeParams[name], value)
	}
	config.RuntimeParams["search_path"] = pgx.Identifier{schema}.Sanitize()
	config.RuntimeParams["client_encoding"] = "UTF8"
	config.ConnectTimeout = cmp.Or(config.ConnectTimeout, 10*time.Second)
	keepAlive := net.KeepAliveConfig{Enable: true, Idle: 10 * time.Second, Interval: 5 * time.Second, Count: 3}
	config.DialFunc = (&net.Dialer{KeepAliveConfig: keepAlive}).DialContext
	return config, nil
}

func pool(config *pgx.ConnConfig, connections int) *sqlx.DB {
	db := sql.OpenDB(connector{stdlib.GetConnector(*config)})
	db.SetMaxOpenConns(connections)
	db.SetMaxIdleConns(connections)
	db.SetConnMaxIdleTime(time.Minute)
	return sqlx.NewDb(db, "pgx")
}

type connector struct{ driver.Connector }

func (c connector) Connect(ctx context.Context) (driver.Conn, error) {
	conn, err := c.Connector.Connect(ctx)
	if err != nil {
		return nil, err
	}
	return connection{conn.(*stdlib.Conn)}, nil
}

// connection takes any argument that SQLite would.
type connection struct{ *stdlib.Conn }

func (connection) CheckNamedValue(argument *driver.NamedValue) (err error) {
	argument.Value, err = driver.DefaultParameterConverter.ConvertValue(argument.Value)
	argument.Value = storable(argument.Value)
	return err
}

// storable replaces what PostgreSQL rejects in text. Documents are not touched, since JSON escapes both kinds.
func storable(value any) any {
	if text, ok := value.(string); ok {
		return strings.ReplaceAll(strings.ToValidUTF8(text, "\uFFFD"), "\x00", "\uFFFD")
	}
	return value
}
