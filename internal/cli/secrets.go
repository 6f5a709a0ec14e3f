package cli

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/millrace/millrace/internal/read/web"
)

// hideSecrets redacts the arguments that a message quotes, where they are addresses with credentials.
// Messages about flags and arguments come from libraries, which quote whatever they cannot use.
func hideSecrets(message string, args []string) string {
	hasCredentials := regexp.MustCompile(`(?s)://.*@|@.*:\d`)
	for _, arg := range args {
		if _, value, joined := strings.Cut(arg, "="); joined && strings.HasPrefix(arg, "-") {
			arg = value
		}
		if hasCredentials.MatchString(arg) {
			public := web.Redact(arg)
			message = strings.NewReplacer(strconv.Quote(arg), strconv.Quote(public), arg, public).Replace(message)
		}
	}
	return message
}
