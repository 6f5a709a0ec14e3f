package web

import (
	"net/url"
	"regexp"
	"strings"
)

var scheme = regexp.MustCompile(`^\w+://`)

// Redact returns an address without its query, user and password, for messages.
// Of an address that is malformed, or not of the web, it leaves out all that could be one of these.
func Redact(address string) string {
	parsed, err := url.Parse(address)
	wellFormed := err == nil && parsed.Host != "" && (parsed.Scheme == "http" || parsed.Scheme == "https")
	public, query, _ := strings.Cut(address, "?")
	if wellFormed && parsed.User == nil {
		return public
	}
	prefix := scheme.FindString(public)
	if !wellFormed && strings.Contains(query, "@") { // the ? may be in a password, or the @ in a key
		return prefix
	}
	if at := strings.LastIndex(public, "@"); at >= 0 {
		return prefix + public[at+1:]
	}
	return public
}
