package routes

import (
	"context"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/kind/routes/city"
	"github.com/millrace/millrace/internal/kind/routes/geo"
	"github.com/millrace/millrace/internal/kind/routes/roads"
	"github.com/millrace/millrace/internal/perf/pace"
	"github.com/millrace/millrace/internal/write"
)

// drawingGrace is how long drawing may go on when its time is up.
const drawingGrace = 500 * time.Millisecond

// drawnFormats show the shapes of routes.
var drawnFormats = []write.Format{formatHTML, formatPages, formatGeoJSON, formatGPX}

// draws reports whether routes are wanted along the roads.
func (r *routing) draws(req *job.Request) bool {
	return r.router != nil && wants(req, drawnFormats...)
}

// leaveTimeToDraw returns a context for the search that ends early enough for drawOnRoads.
// Here and below, ctx has the search's time, and whole only the limits that the user or the operator set.
func (r *routing) leaveTimeToDraw(
	ctx, whole context.Context, req *job.Request, c *city.City,
) (context.Context, context.CancelFunc) {
	deadline, timed := ctx.Deadline()
	if !timed || !r.draws(req) {
		return ctx, func() {}
	}
	left := time.Until(deadline)
	end := deadline.Add(-min(left/8, 3*time.Second))
	if limit, limited := whole.Deadline(); limited {
		paced := min(r.router.TimeToDraw(len(c.Vans), len(c.Sites)), left/2)
		if earlier := limit.Add(-paced); earlier.Before(end) {
			end = earlier
		}
	}
	return context.WithDeadline(ctx, end)
}

// drawOnRoads gives an answer the shapes of its routes, if they are wanted. A route stays straight if the
// router cannot draw it in time. A router that limits the rate of requests may take more than the search's time.
func (r *routing) drawOnRoads(ctx, whole context.Context, req *job.Request, answer *Answer) {
	if !r.draws(req) || answer.City.Router == "" || answer.Plan == nil {
		return
	}
	drawing, cancel := pace.Extend(whole, drawingGrace)
	defer cancel()
	searching, release := pace.Extend(ctx, drawingGrace)
	defer release()
	context.AfterFunc(searching, func() {
		if r.router.Pace().Interval == 0 {
			cancel()
		}
	})

	vans := answer.drawn()
	progress := watchRouter(req, r.router, "drawing with "+r.router.Name, "route")
	progress.count(0, len(vans))
	answer.shapes = make([][]geo.Point, len(answer.Plan.Routes))
	var group errgroup.Group
	group.SetLimit(roads.Concurrency)
	var done atomic.Int64
	for _, v := range vans {
		group.Go(func() (err error) {
			answer.shapes[v], err = r.router.Shape(drawing, answer.waypoints(v))
			progress.count(int(done.Add(1)), len(vans))
			return err
		})
	}
	err := group.Wait()
	progress.stop()
	answer.undrawn = err != nil
	if err != nil && drawing.Err() != nil {
		req.Note("some routes are drawn as straight lines: the time ran out before " + r.router.Name + " gave their shapes")
	} else if err != nil {
		req.Note("some routes are drawn as straight lines: " + err.Error())
	}
}
