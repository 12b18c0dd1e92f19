package bus

import (
	"crypto/tls"
	"errors"
	"fmt"
	"strings"

	"github.com/nats-io/nats.go"
)

const upgradeAdvice = `enrol it at the station with "wagongate enrol NAME" and give it the file with --credentials, ` +
	`or keep the station open to anyone with "nats.security: none" (serve --nats-security none)`

// Refusal explains a failure to connect that trying again will not mend, and is nil for any other.
func Refusal(err error, hasCredentials bool) error {
	_, untrusted := errors.AsType[*tls.CertificateVerificationError](err)
	unauthorised := errors.Is(err, nats.ErrAuthorization) || err != nil && strings.Contains(strings.ToLower(err.Error()), nats.AUTHORIZATION_ERR)
	switch {
	case !hasCredentials && (untrusted || unauthorised):
		return fmt.Errorf("the station asks for TLS and credentials, and this client lacks them: %s: %w", upgradeAdvice, err)
	case unauthorised:
		return errors.New("the station refuses these credentials: they were revoked or replaced; enrol again, and restart with the new file")
	case errors.Is(err, errOtherAuthority):
		return err
	case hasCredentials && (errors.Is(err, nats.ErrSecureConnWanted) || errors.Is(err, nats.ErrNkeysNotSupported)):
		return errors.New(`the station offers no TLS, so the credentials were not used: set "nats.security: required" there, or go without them`)
	}
	return nil
}
