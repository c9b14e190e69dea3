namespace RiskMonitor.Scoring;

/// <summary>A fitted probability of failure within twelve months. Its log-odds are an intercept, plus a scorecard's points, plus boosted trees.</summary>
internal sealed class FailureModel : ModelDefinition
{
    public const string KindName = "failure-probability";

    private const string RankingNote = "Read it as a ranking, not as a calibrated probability, until a model has been fitted on your own book.";

    // No sample supports a claim of certainty either way.
    private const double LeastProbability = 1e-6;
    private const int FewestKnown = 4;

    private readonly double intercept;
    private readonly FailureTerm[] terms;
    private readonly int[] termsWithPoints;
    private readonly TreeEnsemble trees;
    private readonly string? note;
    private readonly FittedRange? range;

    public FailureModel(DefinitionField definition)
        : base(definition, "fittedOn", "firms", "market", "leastLiabilities", "note", "baseRate", "intercept", "inputs", "trees")
    {
        IsOwnBook = definition["fittedOn"].OneOf(["ownBook", "otherFirms"]) == 0;
        IsForListedFirms = definition.Optional("firms")?.OneOf(["all", "listed"]) == 1;
        Market = definition.Optional("market") is { } market ? ReadCurrency(market) : null;
        note = definition.Optional("note")?.Text() ?? (IsOwnBook ? null : RankingNote);
        var leastLiabilities = definition.Optional("leastLiabilities")?.Number();
        if (leastLiabilities is not null && Market is null)
        {
            throw definition.Invalid("leastLiabilities", "needs a market, which gives its currency");
        }

        range = IsOwnBook && leastLiabilities is null ? null : new FittedRange(leastLiabilities, Market);
        BaseRate = BaseRateRule.ReadRate(definition["baseRate"]);
        intercept = definition["intercept"].Number();
        terms = [.. definition["inputs"].Items(least: 1, FailureInputs.All.Count).Select(entry => new FailureTerm(entry))];
        termsWithPoints = [.. Enumerable.Range(0, terms.Length).Where(term => terms[term].HasPoints)];
        trees = new TreeEnsemble(definition.Optional("trees"), [.. terms.Select(term => term.Typical)]);
    }

    public bool IsOwnBook { get; }

    /// <summary>It applies only where there is a market value.</summary>
    public bool IsForListedFirms { get; }

    /// <summary>It applies only to statements in this currency; null for all.</summary>
    public string? Market { get; }

    /// <summary>The share of the periods it was fitted on that were followed by failure.</summary>
    public double BaseRate { get; }

    public IReadOnlyList<FailureTerm> Terms => terms;

    public override string Formula => trees.Count > 0
        ? $"{trees.Count} boosted trees over {terms.Length} ratios and changes"
        : $"Logistic scorecard over {string.Join(", ", terms.Select(term => term.Input.Name))}";

    /// <summary>Null where the model does not apply, or where too few of its inputs have a value.</summary>
    /// <param name="baseRate">The lender's own rate of failure, which takes the place of <see cref="BaseRate"/>.</param>
    public FailureRisk? RiskOf(Period period, double? baseRate, string? sector = null)
    {
        var logOdds = LogOddsOf(period);
        if (double.IsNaN(logOdds))
        {
            return null;
        }

        var shift = baseRate is { } rate ? Math.Log(rate / (1 - rate) * (1 - BaseRate) / BaseRate) : 0;
        var probability = Math.Clamp(1 / (1 + Math.Exp(-logOdds - shift)), LeastProbability, 1 - LeastProbability);
        var caveats = range?.CaveatsFor(period, sector) ?? [];
        var fullNote = caveats.Count == 0 ? note : string.Join(' ', [.. caveats, note]).TrimEnd();
        return new FailureRisk(Limit.Round(probability), Id, new FailureDrivers(this, period, logOdds), fullNote) { Caveats = caveats };
    }

    /// <summary>NaN where there is no result.</summary>
    public double LogOddsOf(Period period)
    {
        if (!AppliesTo(period))
        {
            return double.NaN;
        }

        Span<double> values = stackalloc double[terms.Length];
        Span<double> slots = stackalloc double[2 * terms.Length];

        // From a balance total and a revenue alone, the result would be the base rate passed off as a judgement.
        if (ReadInputs(period, values) < Math.Min(FewestKnown, (terms.Length + 1) / 2))
        {
            return double.NaN;
        }

        TreeEnsemble.FillSlots(values, slots);
        var sum = intercept + trees.Sum(slots);
        foreach (var i in termsWithPoints)
        {
            sum += terms[i].PointsOf(values[i]);
        }

        return sum;
    }

    /// <summary>Each input's value, and how far it moves the log-odds from those of a typical firm.</summary>
    public (double[] Values, double[] Effects) Explain(Period period)
    {
        var (values, effects) = (new double[terms.Length], new double[terms.Length]);
        Span<double> slots = stackalloc double[2 * terms.Length];
        ReadInputs(period, values);
        TreeEnsemble.FillSlots(values, slots);
        trees.AddEffects(slots, effects);
        foreach (var i in termsWithPoints)
        {
            effects[i] += terms[i].PointsOf(values[i]) - terms[i].PointsOf(terms[i].Typical);
        }

        return (values, effects);
    }

    private static string ReadCurrency(DefinitionField market) => market.Text() is { Length: 3 } code && code.All(char.IsAsciiLetter)
        ? code.ToUpperInvariant()
        : throw market.Invalid("must be a three-letter currency code, such as UAH");

    private bool AppliesTo(Period period) => period.IsRated
        && (Market is null || Market == period.AssumedCurrency)
        && (!IsForListedFirms || FailureInputs.HasMarketValue(period.Amounts));

    /// <returns>How many have a value.</returns>
    private int ReadInputs(Period period, Span<double> values)
    {
        var (now, before, known) = (period.Amounts, FailureInput.YearBefore(period), 0);
        for (var i = 0; i < terms.Length; i++)
        {
            values[i] = terms[i].Input.Of(now, before);
            known += double.IsNaN(values[i]) ? 0 : 1;
        }

        return known;
    }
}
