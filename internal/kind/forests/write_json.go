package forests

import "github.com/millrace/millrace/internal/write"

func (a *Answer) WriteJSON(j write.Encoder) {
	p := a.Problem
	j.Field("bound").Int(int64(a.bound()))
	j.Field("question").Object(func() {
		j.Field("command").Text("forest")
		if a.Budget != nil {
			j.Field("budget").Number(a.Budget.String())
		}
	})
	write.Array(j.Field("links"), a.Solution.Links, j.Position)
	write.Array(j.Field("spending"), a.accounts(), func(acct account) {
		j.Object(func() {
			j.Field("owner").ID(&p.OwnerNames, acct.owner)
			j.Field("spent").In(p.Unit)(acct.spent)
		})
	})
	if a.Solution.Group == nil || p.NodeNames.Omitted() == 0 {
		write.Array(j.Field("groups"), a.Solution.Group, j.Position)
		return
	}
	write.ArrayFor(j.Field("groups"), &p.NodeNames, func(v, number int) {
		if v >= 0 { // an omitted node is a group of its own
			number = p.NodeNames.Position(a.Solution.Group[v])
		}
		j.Int(int64(number))
	})
}
