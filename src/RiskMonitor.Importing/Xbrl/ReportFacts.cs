using RiskMonitor.Importing.Cells;
using RiskMonitor.Importing.Facts;
using RiskMonitor.Importing.Facts.Taxonomies;

namespace RiskMonitor.Importing.Xbrl;

/// <summary>One set of accounts in a report: the amounts of one entity, scope, taxonomy and currency.</summary>
internal sealed record ReportFacts(string Entity, string Scheme, Scope Scope, string Currency, int Count, FactTable Table)
{
    // A UK firm's first accounts may run this long.
    private const int LongestYear = 18;

    /// <summary>The flow periods of over a year, which are scaled to twelve months.</summary>
    public List<Stretch> LongYears { get; } = [];

    public static List<ReportFacts> Of(List<Element> elements)
    {
        var contexts = ById(elements, "context", Context.Of);
        var currencies = ById(elements, "unit", CurrencyOf);
        var facts = new List<Fact>();
        foreach (var element in elements)
        {
            if (element is not { Concept: { } concept } || element["unitRef"] is not { } unit || Taxonomy.OfNamespace(element.Namespace) is not { } taxonomy)
            {
                continue;
            }

            if (!contexts.TryGetValue(element["contextRef"] ?? "", out var context) || !currencies.TryGetValue(unit, out var currency))
            {
                throw new BadInputException(
                    "names a context or a unit that is not in the file; if the report has several files, import their zip or the XBRL instance",
                    element.Line,
                    concept);
            }

            if (context is not null && currency is not null && FactAmount.Of(element) is { } amount)
            {
                facts.Add(new Fact(taxonomy, concept + context.Members, context, currency, amount, FactAmount.Tolerance(element)));
            }
        }

        return [.. facts.GroupBy(fact => (fact.Context.Entity, fact.Context.Scope, fact.Taxonomy, fact.Currency)).Select(set => Of([.. set]))];
    }

    private static ReportFacts Of(List<Fact> facts)
    {
        var (first, table) = (facts[0], new FactTable(facts[0].Taxonomy));
        var set = new ReportFacts(first.Context.Entity, first.Context.Scheme, first.Context.Scope, first.Currency, facts.Count, table);
        var flows = facts.Select(fact => fact.Context).Where(context => context.Start < context.End).Distinct().ToList();

        // Some filers date an opening balance on the period's first day.
        var openings = flows.Select(context => context.Start).Except(flows.Select(context => (DateOnly?)context.End)).ToHashSet();
        var withinAYear = flows.Where(context => MonthsOf(context) <= 12).Select(context => context.End).ToHashSet();
        bool IsOpening(Fact fact) => fact.Context.Start is null && openings.Contains(fact.Context.End);
        foreach (var same in facts.OrderBy(fact => fact.Context.IsStandIn || IsOpening(fact))
            .GroupBy(fact => (fact.Tag, End: fact.Context.End.AddDays(IsOpening(fact) ? -1 : 0), Months: MonthsOf(fact.Context))))
        {
            var ((tag, end, months), amount) = (same.Key, AmountOf(same));
            switch (months)
            {
                case null:
                    table.At(end).Add(tag, default, amount);
                    break;
                case >= 1 and <= 12:
                    table.At(new Stretch(end, months.Value)).Add(tag, default, amount);
                    break;
                case > 12 and <= LongestYear when !withinAYear.Contains(end):
                    table.At(new Stretch(end, 12)).Add(tag, default, amount * 12 / months.Value);
                    set.LongYears.Add(new Stretch(end, months.Value));
                    break;
            }
        }

        return set;
    }

    // The statements come before the notes, so the first amount counts, unless it is a later one rounded.
    private static double AmountOf(IEnumerable<Fact> repeats)
    {
        var first = repeats.OrderBy(fact => double.IsNaN(fact.Amount)).First();
        return repeats.Where(fact => Math.Abs(fact.Amount - first.Amount) <= first.Tolerance).MinBy(fact => fact.Tolerance)?.Amount ?? first.Amount;
    }

    private static int? MonthsOf(Context context) => context.Start is { } start ? Moment.MonthsBetween(start, context.End) : null;

    // Shares, ratios and amounts per share are not money.
    private static string? CurrencyOf(Element unit) =>
        unit.Parts is [var measure] && Element.WithoutPrefix(measure.Text) is { Length: 3 } code && code.All(char.IsAsciiLetter) ? code.ToUpperInvariant() : null;

    private static Dictionary<string, T> ById<T>(List<Element> elements, string kind, Func<Element, T> read) =>
        elements.Where(element => element.Kind == kind).DistinctBy(element => element["id"] ?? "").ToDictionary(element => element["id"] ?? "", read);

    private sealed record Fact(Taxonomy Taxonomy, string Tag, Context Context, string Currency, double Amount, double Tolerance);
}
