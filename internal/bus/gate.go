package bus

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"crypto/tls"
	"encoding/base64"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/nats-io/nkeys"
)

// greetingTimeout is for each of the TLS handshake and the key's check, on a slow link.
const greetingTimeout = 10 * time.Second

// Guard says whom a broker admits. The zero value admits anyone, in the clear.
type Guard struct {
	// TLS, if set, is required, and so is the key of one of Members.
	TLS     *tls.Config
	Station Subjects
	// Members returns who is enrolled now, and is called often.
	Members func() ([]Member, error)
	// A limit of zero is no limit, but for MessageBytes, where it is 1 MiB.
	Connections, ConnectionsPerAddress, MessageBytes int
}

// gate checks the connections of a broker with TLS.
type gate struct {
	Guard
	broker *Broker
	// token admits the broker's own process.
	token string

	mutex sync.Mutex
	// fenced holds the accounts made so far, and admitted the key of each member's connection.
	fenced   map[string]*server.Account
	admitted map[uint64]string
}

func newGate(guard Guard, broker *Broker) *gate {
	return &gate{Guard: guard, broker: broker, token: rand.Text(), fenced: map[string]*server.Account{}, admitted: map[uint64]string{}}
}

func (g *gate) apply(options *server.Options) {
	options.MaxPayload = int32(g.MessageBytes)
	if g.Connections > 0 {
		options.MaxConn = g.Connections + 1 // the station's own
	}
	if g.TLS != nil {
		options.TLSConfig, options.CustomClientAuthentication, options.AlwaysEnableNonce = g.TLS, g, true
		options.TLSTimeout, options.AuthTimeout = greetingTimeout.Seconds(), greetingTimeout.Seconds()
		options.MaxSubs = 256
	}
}

// Check is called by the server for each new connection.
func (g *gate) Check(client server.ClientAuthentication) bool {
	if subtle.ConstantTimeCompare([]byte(client.GetOpts().Token), []byte(g.token)) == 1 {
		return true
	}
	member, err := g.identify(client)
	if err == nil && member.Role != RoleStation {
		err = g.admit(client, member)
	}
	if err != nil {
		g.broker.log.refused(hostOf(client.RemoteAddress().String()), err.Error())
	}
	return err == nil
}

func (g *gate) identify(client server.ClientAuthentication) (Member, error) {
	offered := client.GetOpts()
	key, err := nkeys.FromPublicKey(offered.Nkey)
	if err != nil {
		return Member{}, errors.New("it has no credentials; " + upgradeAdvice)
	}
	signature, err := base64.RawURLEncoding.DecodeString(offered.Sig)
	if err != nil {
		signature, err = base64.StdEncoding.DecodeString(offered.Sig) // as some clients send it
	}
	if err != nil || key.Verify(client.GetNonce(), signature) != nil {
		return Member{}, errors.New("its signature is wrong")
	}
	members, err := g.Members()
	for _, member := range members {
		if member.Key == offered.Nkey && member.Revoked() {
			return Member{}, fmt.Errorf("%s %s is revoked", member.Role, member.Name)
		} else if member.Key == offered.Nkey {
			return member, nil
		}
	}
	return Member{}, errors.Join(errors.New("its key is not enrolled, or has been replaced"), err)
}

func (g *gate) admit(client server.ClientAuthentication, member Member) error {
	if member.Role == RoleSystem {
		if err := g.createConsumers(member.Name); err != nil {
			return fmt.Errorf("cannot make the consumers of system %s: %w", member.Name, err)
		}
	}
	fence := g.Station.fence(member)
	g.mutex.Lock()
	defer g.mutex.Unlock()
	account, built := g.fenced[fence.Account]
	if !built {
		account, _ = g.broker.server.LookupOrRegisterAccount(fence.Account)
		if err := fence.build(g.broker.server.GlobalAccount(), account); err != nil {
			return fmt.Errorf("cannot make the account of %s: %w", member.Name, err)
		}
		g.fenced[fence.Account] = account
	}
	client.RegisterUser(&server.User{Username: member.Name, Account: account, Permissions: fence.permissions()})
	g.admitted[client.GetID()] = member.Key
	return nil
}

// createConsumers is not left to the system, which could have its events pushed to any subject.
func (g *gate) createConsumers(system string) error {
	conn, err := g.broker.Connect()
	if err != nil {
		return err
	}
	defer conn.Close()
	js, err := jetstream.New(conn)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(context.Background(), greetingTimeout)
	defer cancel()
	for _, stream := range g.Station.streamsForSystems() {
		if _, err := js.CreateOrUpdateConsumer(ctx, stream, jetstream.ConsumerConfig{Durable: system, AckPolicy: jetstream.AckExplicitPolicy}); err != nil {
			return err
		}
	}
	return nil
}
