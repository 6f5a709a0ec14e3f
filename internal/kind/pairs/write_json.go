package pairs

import (
	"slices"

	"github.com/millrace/millrace/internal/read/names"
	"github.com/millrace/millrace/internal/write"
	"github.com/millrace/millrace/match"
)

func (a *Answer) WriteJSON(j write.Encoder) {
	all := &a.Problem.Sides
	j.Field("question").Object(func() {
		j.Field("command").Text(a.Command)
		j.Flag("maximize", a.Maximize)
		j.Flag("partial", a.Partial)
		if a.Options.Pairs != nil {
			j.Field("pairs").Int(int64(*a.Options.Pairs))
		}
		j.Flag("limits", a.Problem.hasLimits())
		if a.MaxCost != nil {
			j.Field("max_cost").Number(a.MaxCost.String())
		}
	})
	if a.blamed() != nil {
		j.Field("message").Text(a.Headline())
		a.writeShortage(j, a.blamed())
		return
	}
	a.rounding().WriteJSON(j)
	a.writeFigures(j)
	pairs := a.chosen()
	write.Array(j.Field("pairs"), pairs, func(c choice) {
		j.Object(func() {
			j.Field("row").ID(&all[0], c.Row)
			j.Field("column").ID(&all[1], c.Column)
			j.Field("cost").In(a.Problem.Unit)(c.Cost)
			if a.Problem.Matrix == nil {
				j.Field("pair").Position(a.Problem.position(c.index))
			}
		})
	})
	var rows, columns []int64
	var shortage *match.Shortage
	switch {
	case a.Cover != nil:
		rows, columns = a.Cover.RowPotential, a.Cover.ColumnPotential
	case a.Roster != nil:
		rows, columns = a.Roster.RowPotential, a.Roster.ColumnPotential
		shortage = a.Roster.Shortage
		a.writePlacesJSON(j)
		j.Field("base_potential").In(a.Problem.Unit)(a.Roster.Base)
	default:
		rows, columns = a.Assignment.RowPotential, a.Assignment.ColumnPotential
		shortage = a.Assignment.Shortage
	}
	if a.Cover == nil {
		for side, left := range a.unmatched(pairs) {
			writeWithOmitted(j.Field("unmatched_"+sides[side]+"s"), &all[side], left)
		}
	}
	if shortage != nil {
		a.writeShortage(j, shortage)
	}
	write.Array(j.Field("row_potential"), rows, j.In(a.Problem.Unit))
	var idle int64
	if all[1].Omitted() > 0 {
		idle = columns[a.Problem.idleColumn()]
	}
	write.ValuesFor(j.Field("column_potential"), &all[1], columns, idle, j.In(a.Problem.Unit))
}

// writeWithOmitted writes the ids of some members of a side, and of any that it omits.
func writeWithOmitted(j write.Encoder, side *names.List, members []int) {
	if side.Omitted() == 0 {
		write.Array(j, members, func(i int) { j.ID(side, i) })
		return
	}
	members = slices.Sorted(slices.Values(members))
	write.ArrayFor(j, side, func(i, number int) {
		if i >= 0 {
			if len(members) == 0 || members[0] != i {
				return
			}
			members = members[1:]
		}
		j.Int(int64(number))
	})
}

func (a *Answer) writeShortage(j write.Encoder, s *match.Shortage) {
	side := sideOf(s)
	j.Field("proof").Object(func() {
		j.Field("side").Text(sides[side] + "s")
		if a.Command == "cover" { // any one member without a pair is a proof
			write.Array(j.Field("group"), s.Group, func(i int) { j.ID(&a.Problem.Sides[side], i) })
		} else {
			writeWithOmitted(j.Field("group"), &a.Problem.Sides[side], s.Group)
		}
		write.Array(j.Field("partners"), s.Partners, func(i int) { j.ID(&a.Problem.Sides[1-side], i) })
		if e := a.NoRoster; e != nil {
			j.Field("need").Int(e.Need)
			j.Field("room").Int(e.Room)
			j.Flag("too_few_pairs", e.TooFewPairs)
		}
	})
}
