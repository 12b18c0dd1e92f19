package web

import (
	"html/template"

	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/yard"
)

func init() {
	register(func(s *Server) {
		s.addFuncs(func(words.Language) template.FuncMap {
			return template.FuncMap{"warningText": stock.WarningText, "categoryText": stock.CategoryText, "grave": grave}
		})
	})
}

func grave(w yard.Warning) bool {
	return w == yard.NoHump || w == yard.DangerousGoods || w == yard.HeldByCustoms
}
