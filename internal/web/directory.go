package web

import (
	"context"
	"net/http"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/words"
)

func init() {
	register(func(s *Server) {
		s.page("/directories", office, s.directoriesPage)
		operation(s, "GET /api/v1/directories", office, "How many codes each directory has", s.getDirectories)
		operation(s, "PUT /api/v1/directories/{kind}", only(access.Clerk), "Replace a directory with a CSV or XLSX table", s.importDirectory, upload(customs.MaxFileSize))
	})
}

type directorySize struct {
	Kind  customs.DirectoryKind `json:"kind"`
	Title string                `json:"-"`
	Codes int                   `json:"codes"`
}

type directoriesAnswer struct {
	Directories []directorySize `json:"directories"`
}

func (s *Server) getDirectories(ctx context.Context, _ *none) (directoriesAnswer, error) {
	sizes := []directorySize{
		{Kind: customs.DirectoryStations, Title: words.Key("Stations, by ESR code")},
		{Kind: customs.DirectoryETSNG, Title: words.Key("Cargoes, by ETSNG code")},
		{Kind: customs.DirectoryGNG, Title: words.Key("Cargoes, by GNG code")},
	}
	return record.Read(ctx, s.station.Record(), func(tx *record.Tx) (_ directoriesAnswer, err error) {
		for i := 0; err == nil && i < len(sizes); i++ {
			sizes[i].Codes, err = tx.DirectorySize(s.station.Name(), sizes[i].Kind)
		}
		return directoriesAnswer{sizes}, err
	})
}

func (s *Server) directoriesPage(r *http.Request) (page, error) {
	sizes, err := s.getDirectories(r.Context(), nil)
	return page{Template: "directory", Title: languageOf(r.Context()).T("Directories"), Section: "/waybills", Data: sizes}, err
}

type directoryInput struct {
	Kind    customs.DirectoryKind `path:"kind" doc:"stations, etsng or gng"`
	RawBody []byte
}

type directoryReceipt struct {
	Codes    int      `json:"codes"`
	Warnings []string `json:"warnings"`
}

func (s *Server) importDirectory(ctx context.Context, in *directoryInput) (directoryReceipt, error) {
	directory, err := s.station.ImportDirectory(ctx, in.Kind, in.RawBody, userOf(ctx).Login)
	translateWarnings(ctx, directory.Warnings)
	return directoryReceipt{len(directory.Entries), directory.Warnings}, err
}
