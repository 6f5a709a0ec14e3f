package routes

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/kind/routes/city"
	"github.com/millrace/millrace/internal/kind/routes/roads"
)

// routing holds the operator's flags for a router.
type routing struct {
	router *roads.Router // or nil
	cache  string
}

func (r *routing) addFlags(flags *pflag.FlagSet) {
	add := func(name string, open func(address string) (*roads.Router, error)) {
		usage := "take distances and times from the " + name + " server at `URL`"
		flags.Func(strings.ToLower(name), usage, func(address string) (err error) {
			if r.router != nil {
				return errors.New("give one router")
			}
			r.router, err = open(address)
			return err
		})
	}
	add("OSRM", roads.OSRM)
	add("Valhalla", roads.Valhalla)
	const cacheUsage = "cache a router's replies in `DIR`; none turns that off (default: in the user's cache folder)"
	flags.StringVar(&r.cache, "cache", "", cacheUsage)
}

// Servers makes the options a [job.Client].
func (r *routing) Servers() string {
	if r.router == nil {
		return ""
	}
	return r.router.Name + r.router.Address()
}

// cacheFolder returns "" for no cache.
func (r *routing) cacheFolder() string {
	switch r.cache {
	case "none":
		return ""
	case "":
		if home, err := os.UserCacheDir(); err == nil {
			return filepath.Join(home, "millrace")
		}
	}
	return r.cache
}

// askRouter takes a city's travel matrix from the router, if there is one. In a
// service, a city with its own matrix or without positions does without the router.
func (r *routing) askRouter(ctx context.Context, req *job.Request, c *city.City) error {
	if r.router == nil || req.Served && (c.Meters != nil || !c.Located) {
		return nil
	}
	r.router.Cache = r.cacheFolder()
	defer job.DelayExit()()
	progress := watchRouter(req, r.router, "asking "+r.router.Name, "tile")
	err := c.AskRouter(ctx, r.router, progress.count)
	progress.stop()
	if err != nil {
		progress.noteShortfall()
	} else if deadline, limited := ctx.Deadline(); limited {
		progress.noteTimeTaken(time.Until(deadline))
	}
	return err
}
