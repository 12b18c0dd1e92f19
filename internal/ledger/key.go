// Package ledger signs documents and chains log entries, so that a later change to either shows.
package ledger

import (
	"crypto/ed25519"
	"crypto/sha256"
	"crypto/x509"
	"encoding/hex"
	"encoding/pem"
	"errors"
	"fmt"
)

// Key is a station's signing key.
type Key struct{ private ed25519.PrivateKey }

// PublicKey checks what a Key signed.
type PublicKey struct{ public ed25519.PublicKey }

// NewKey makes a key at random.
func NewKey() (Key, error) {
	_, private, err := ed25519.GenerateKey(nil)
	return Key{private}, err
}

// ParseKey reads what Key.PEM wrote.
func ParseKey(text []byte) (Key, error) {
	private, err := parsePEM[ed25519.PrivateKey](text, x509.ParsePKCS8PrivateKey)
	return Key{private}, err
}

// ParsePublicKey reads what PublicKey.PEM wrote.
func ParsePublicKey(text []byte) (PublicKey, error) {
	public, err := parsePEM[ed25519.PublicKey](text, x509.ParsePKIXPublicKey)
	return PublicKey{public}, err
}

func parsePEM[K any](text []byte, parse func([]byte) (any, error)) (key K, err error) {
	block, _ := pem.Decode(text)
	if block == nil {
		return key, errors.New("not a PEM file")
	}
	parsed, err := parse(block.Bytes)
	key, ok := parsed.(K)
	if err != nil || !ok {
		return key, fmt.Errorf("its %s is not the Ed25519 key that is needed", block.Type)
	}
	return key, nil
}

// PEM is the private key as PKCS #8.
func (k Key) PEM() []byte {
	// An Ed25519 key always marshals.
	der, _ := x509.MarshalPKCS8PrivateKey(k.private)
	return pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: der})
}

// Public returns the half that can be given out.
func (k Key) Public() PublicKey { return PublicKey{ed25519.PublicKey(k.private[ed25519.SeedSize:])} }

// PEM is the public key as OpenSSL reads it.
func (k PublicKey) PEM() []byte {
	der, _ := x509.MarshalPKIXPublicKey(k.public)
	return pem.EncodeToMemory(&pem.Block{Type: "PUBLIC KEY", Bytes: der})
}

// Fingerprint names the key on paper.
func (k PublicKey) Fingerprint() string { return Digest(k.public)[:16] }

// Digest is the SHA-256 of data in hexadecimal.
func Digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

// Signed is content with its signature: the form in which a document is handed to others.
type Signed struct {
	Content   []byte `json:"content"`
	Signature []byte `json:"signature"`
	// Key is the fingerprint of the key that signed.
	Key string `json:"key"`
}

// Sign signs the bytes as they are.
func (k Key) Sign(content []byte) Signed {
	return Signed{Content: content, Signature: ed25519.Sign(k.private, content), Key: k.Public().Fingerprint()}
}

// Check says why a signature is not this key's on this content.
func (k PublicKey) Check(signed Signed) error {
	switch {
	case ed25519.Verify(k.public, signed.Content, signed.Signature):
		return nil
	case signed.Key != k.Fingerprint():
		return fmt.Errorf("it names the key %.16q, not %s", signed.Key, k.Fingerprint())
	}
	return errors.New("its content does not match its signature")
}
