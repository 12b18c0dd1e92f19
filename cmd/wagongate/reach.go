package main

import (
	"fmt"

	"github.com/nats-io/nats.go"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/trust"
)

// reachStation connects a command. Given no credentials, it first tries those that a secured station keeps
// in its data folder for its own commands. It returns the link that worked.
func reachStation(link config.Link, settings config.Station) (*nats.Conn, config.Link, error) {
	asked := link.URL != ownBroker(settings)
	if settings.NATS.URL != "" && !asked && link.Credentials == "" {
		conn, err := station.JoinCluster(settings.NATS.Cluster)
		return conn, link, err
	}
	if own, found := ownLink(link, settings, asked); found {
		// An address that was asked for may well be another station's.
		if conn, err := own.Connect(); err == nil || !asked {
			return conn, own, err
		}
	}
	if link.Credentials != "" && !asked {
		link.URL = config.DefaultPost().Station.URL
	}
	link, err := link.Enrolled()
	if err != nil {
		return nil, link, err
	}
	conn, err := link.Connect()
	if link.Credentials == "" && link.Refusal(err) != nil {
		err = fmt.Errorf("%w; on the station's own machine, give this command the same --config or --data as serve", err)
	}
	return conn, link, err
}

func ownLink(link config.Link, settings config.Station, keepURL bool) (_ config.Link, found bool) {
	folder, err := settings.Folder()
	if err != nil || link.Credentials != "" {
		return link, false
	}
	if !keepURL {
		link.URL = config.DefaultPost().Station.URL // which gives way to where the station really listens
	}
	link.Credentials = trust.Keys(folder).OwnCredentials()
	link, err = link.Enrolled()
	return link, err == nil
}
