package api

import (
	"bytes"
	"encoding/json"
	"path"
	"strings"
	"testing"
)

func TestAProblemInJSONKeepsItsDigits(t *testing.T) {
	client := newClient(withToken)
	arcs := []Arc{{From: named("a"), To: named("b"), Cost: new(json.Number("1000000000.5"))}}
	params := &SolveParams{
		Command: Mincost, From: &[]string{"a"}, To: &[]string{"b"},
		Value: new(json.Number("1000000000001")), Explain: new(false),
	}
	answer := must(client.SolveWithResponse(t.Context(), params, Problem{Arcs: &arcs})).JSON200
	want(t, *answer.Objective, "1000000000501000000000.5")
	want(t, answer.Paths, nil)

	matrix := [][]*json.Number{{nil, new(json.Number("2"))}, {nil, new(json.Number("3"))}}
	answer = must(client.SolveWithResponse(t.Context(), &SolveParams{Command: Assign}, Problem{Matrix: &matrix})).JSON200
	want(t, answer.Status, AnswerStatusInfeasible)
	want(t, must((*answer.Proof.Group)[0].AsID1()), 1)
}

func TestRepeatedParameters(t *testing.T) {
	const table = "P,Q,R\n\"a,1\",c,2\nb,c,3\n"
	params := SolveParams{
		Command: Maxflow, From: &[]string{"a,1", "b"}, To: &[]string{"c"},
		Column: &[]string{"from=P", "to=Q", "capacity=R"},
	}
	answer := solve(t, params, file, strings.NewReader(table)).JSON200
	want(t, *answer.Objective, "5")
	want(t, must((*answer.Gives)[0].Node.AsID0()), "a,1")
}

func TestSeveralFiles(t *testing.T) {
	contentType, body := form("problem", "bridges.csv", "budgets", "budgets.csv")
	want(t, len(*solve(t, SolveParams{Command: Forest}, contentType, body).JSON200.Links), 5)

	contentType, body = form(
		"station_information", "millbrook/station_information.json", "station_status", "millbrook/station_status.json",
		"trips", "millbrook/trips.csv.gz", "trips", "millbrook/trips.csv.gz")
	params := SolveParams{
		Command: Rebalance, Vans: new(int64(2)), Shift: new("1h"), Speed: new(20.5), Iterations: new(int64(5)),
	}
	plan := solve(t, params, contentType, body).JSON200
	want(t, *plan.Goal, GoalFewestFailures)
	want(t, len(*plan.Routes), 2)
	want(t, must(plan.Stations.AsStations()).Count > 0, true)
}

func TestOtherFormats(t *testing.T) {
	client := newClient(withToken)
	params := SolveParams{Command: Rebalance, Iterations: new(int64(5)), Output: new(AnswerFormatGeojson)}
	response := solve(t, params, file, example("sites.csv"))
	want(t, response.ApplicationgeoJSON200.Type, "FeatureCollection")

	id := path.Base(*response.Headers200.Location)
	starts := map[AnswerFormat]string{AnswerFormatXlsx: "PK", AnswerFormatGpx: "<?xml", AnswerFormatJson: "{"}
	for format, start := range starts {
		answer := must(client.AnswerWithResponse(t.Context(), id, &AnswerParams{Format: &format}))
		want(t, bytes.HasPrefix(answer.Body, []byte(start)), true)
		want(t, bytes.HasPrefix(must(client.DownloadWithResponse(t.Context(), id, format)).Body, []byte(start)), true)
	}
	want(t, must(client.StatusWithResponse(t.Context(), id)).JSON200.State, Done)
}

func TestJobsAndRefusals(t *testing.T) {
	client := newClient(withToken)
	ctx := t.Context()
	submit := func(key, timeLimit string) *SubmitResponse {
		params := &SubmitParams{
			Command: Rebalance, Iterations: new(int64(1e12)), TimeLimit: &timeLimit, IdempotencyKey: &key,
		}
		return must(client.SubmitWithBodyWithResponse(ctx, params, file, example("harbour.json")))
	}
	var ids []string
	for _, key := range []string{"a", "b", "c"} {
		response := submit(key, "5m")
		ids = append(ids, response.JSON202.Id)
		want(t, *response.Headers202.Location, "/v1/jobs/"+response.JSON202.Id)
	}
	want(t, submit("a", "5m").JSON202.Id, ids[0])
	want(t, *submit("a", "4m").ApplicationproblemJSON422.Status, 422)
	want(t, *submit("d", "soon").ApplicationproblemJSON400.Status, 400)
	want(t, *submit("d", "5m").Headers429.RetryAfter, 5)
	want(t, *must(client.AnswerWithResponse(ctx, ids[0], nil)).ApplicationproblemJSON409.Status, 409)
	for _, id := range ids {
		want(t, must(client.CancelWithResponse(ctx, id)).JSON200.State, Cancelled)
	}
	want(t, *must(client.StatusWithResponse(ctx, "none")).ApplicationproblemJSON404.Status, 404)
	want(t, bytes.Contains(must(client.MetricsWithResponse(ctx)).Body, []byte("millrace_queue_length")), true)

	want(t, *must(newClient().StatusWithResponse(ctx, ids[0])).Headers401.WWWAuthenticate, "Bearer")
	want(t, must(newClient().HealthWithResponse(ctx)).JSON200.Status, "ok")
}
