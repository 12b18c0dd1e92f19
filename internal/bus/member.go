package bus

import "time"

// Role says what a member may do.
type Role string

// The roles.
const (
	RolePost   Role = "post"
	RoleSystem Role = "system"
	// RoleStation is the station's own commands, which can read its data folder anyway.
	RoleStation Role = "station"
)

// Member is a post or a system that a station has enrolled. It holds no secret.
type Member struct {
	Name string `json:"name"`
	Role Role   `json:"role"`
	// Key is the public half of its NATS key.
	Key        string    `json:"key"`
	EnrolledAt time.Time `json:"enrolled_at"`
	RevokedAt  time.Time `json:"revoked_at,omitzero"`
}

// Revoked reports whether the member's key has been withdrawn.
func (m Member) Revoked() bool { return !m.RevokedAt.IsZero() }

// fence lists all that crosses between a member's NATS account and the station's. Permissions alone would
// not do: they do not cover reply subjects, so a member could have an answer published wherever it liked.
type fence struct {
	Account string
	// Sends are the station's subjects that the member may publish to, and Pulls those with many answers.
	Sends, Pulls []string
	// Hears are published by the station, and Answers are its requests.
	Hears, Answers []string
	// Inbox is where the member gets its own answers.
	Inbox string
}

func (s Subjects) account() string { return "wagongate:" + string(s) }

func (s Subjects) fence(member Member) fence {
	name := member.Name
	f := fence{Account: s.account() + ":" + string(member.Role) + ":" + name}
	if member.Role == RolePost {
		f.Sends, f.Inbox = []string{s.join("from", name, ">")}, s.Replies(name)+".>"
		f.Hears, f.Answers = []string{s.Receipts(name)}, []string{s.Clips(name)}
		return f
	}
	// Unless $JS.API.INFO is among them, a server answers every JetStream request with "not enabled".
	f.Sends, f.Inbox = []string{s.AddList(), s.AddWaybills(), s.AddAnswer(), "$JS.API.INFO"}, "_INBOX.>"
	for _, stream := range s.streamsForSystems() {
		consumer := stream + "." + name
		// Acknowledgements have two forms; the later has a domain and an account before the stream.
		f.Sends = append(f.Sends, "$JS.API.CONSUMER.INFO."+consumer, "$JS.ACK."+consumer+".*.*.*.*.*", "$JS.ACK.*.*."+consumer+".*.*.*.*.>")
		f.Pulls = append(f.Pulls, "$JS.API.CONSUMER.MSG.NEXT."+consumer)
	}
	return f
}

func (s Subjects) streamsForSystems() []string {
	return []string{"WAGONGATE_TRAINS_" + string(s), "WAGONGATE_DESKS_" + string(s)}
}
