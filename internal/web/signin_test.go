package web_test

import (
	"strings"
	"testing"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/web/webtest"
)

func TestSignInByKeyboardInABrowser(t *testing.T) {
	desk := webtest.Start(t)
	b := desk.Browser()
	b.Base = strings.Replace(b.Base, "127.0.0.1", webtest.LANHost, 1)
	b.Open("/account")
	b.WaitText("#no-users", "wagongate user add")
	b.Screenshot("sign-in-no-users")

	desk.User(access.Operator)
	b.Click("#switch-language")
	b.WaitText("h1", "Вхід до системи станції")
	b.Wait(`document.activeElement.name === "login"`)
	b.Press("Operator\tnot the password\r")
	b.WaitText(".form-error", "Неправильний логін або пароль")
	b.Screenshot("sign-in-refused")
	b.Type("[name=password]", webtest.Password+"\r")
	b.Wait(`location.pathname === "/account"`)
	b.WaitText("main", "Оператор")

	b.Open("/users")
	b.WaitText("h1", "Немає доступу")
	b.Screenshot("forbidden")
	b.Click("#sign-out")
	b.WaitVisible("#sign-in")
	b.Open("/account")
	b.WaitVisible("#sign-in")
}

func TestAnAdminManagesUsersInABrowser(t *testing.T) {
	desk := webtest.Start(t)
	desk.User(access.Field)
	b := desk.BrowserAs(access.Admin, "/users")
	b.Press("n")
	b.Type("#add-user [name=login]", "Касир-1\t<b>Денна зміна</b>\t"+webtest.Password+"\r")
	b.WaitText(".form-error", "at least one role")
	b.Screenshot("add-user")
	b.Click("#add-user [value=clerk]")
	b.Click("#add-user .primary")
	b.WaitText("tr", "<b>Денна зміна</b>")
	b.Press("jjjk")
	b.Wait(`document.activeElement.id === "user-field"`)
	b.Screenshot("users")
	b.Press("?")
	b.WaitText("#keys", "Add a user")
	b.Screenshot("keys")
	b.Click("#keys button")
	b.Press("j\r")
	b.WaitText("h1", "Денна зміна")

	b.Type("#add-token [name=name]", "billing\r")
	b.WaitText("#tokens td", "billing")
	program := desk.Anonymous()
	program.Header.Set("Authorization", "Bearer "+b.Eval(`document.querySelector("#token-secret").textContent`))
	program.Get("/api/v1/account").Want(200, `"login":"касир-1"`, `"roles":["clerk"]`)
	b.Click("#disable")
	b.WaitText(".badge", "Account disabled")
	program.Get("/api/v1/account").Want(401)
	b.Dark(true)
	b.Screenshot("user-dark")
	b.Resize(375, 700)
	b.Wait(`document.documentElement.scrollWidth <= 375`)
	b.Screenshot("user-phone")
}
