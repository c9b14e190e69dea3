namespace RiskMonitor.Importing.Facts;

/// <summary>Every filing's value of every tag for one date or one stretch of time, and the ways to choose among tags.</summary>
/// <param name="prefix">The taxonomy's name, for origins.</param>
internal class PeriodFacts(string prefix)
{
    /// <summary>Each tag's values, by the day of the filing.</summary>
    public Dictionary<string, SortedList<DateOnly, double>> Tags { get; } = [];

    /// <summary>The latest filing whose value was set aside. A stored copy of that value must not outrank the right one.</summary>
    public DateOnly Overruled { get; private set; }

    /// <summary>All filings' facts, where these are only the earlier ones'.</summary>
    private PeriodFacts? Hindsight { get; init; }

    public void Add(string tag, DateOnly filed, double value)
    {
        if (!Tags.TryGetValue(tag, out var filings))
        {
            Tags.Add(tag, filings = []);
        }

        filings[filed] = value;
    }

    public void SetAside(string tag, DateOnly filed)
    {
        if (Tags.TryGetValue(tag, out var filings) && filings.Remove(filed))
        {
            Overruled = filed > Overruled ? filed : Overruled;
            if (filings.Count == 0)
            {
                Tags.Remove(tag);
            }
        }
    }

    /// <summary>The filings, oldest first. One with under half the tags of the fullest mentions the period only in its notes.</summary>
    public List<(DateOnly Filed, bool IsStatement)> Filings()
    {
        var counts = Tags.Values.SelectMany(filings => filings.Keys).CountBy(filed => filed).OrderBy(count => count.Key).ToList();
        var fullest = counts.Select(count => count.Value).DefaultIfEmpty().Max();
        return counts.ConvertAll(count => (count.Key, count.Value * 2 >= fullest));
    }

    /// <summary>What had been filed by the end of a day.</summary>
    public PeriodFacts AsOf(DateOnly day)
    {
        var known = new PeriodFacts(prefix) { Hindsight = this };
        foreach (var (tag, filings) in Tags)
        {
            foreach (var (filed, value) in filings.Where(filing => filing.Key <= day))
            {
                known.Add(tag, filed, value);
            }
        }

        return known;
    }

    public PeriodFacts WithSignsReversed(string[] names)
    {
        var reversed = new PeriodFacts(prefix);
        foreach (var (tag, filings) in Tags)
        {
            foreach (var (filed, value) in filings)
            {
                reversed.Add(tag, filed, names.Contains(tag) ? 0 - value : value);
            }
        }

        return reversed;
    }

    /// <summary>The first of these tags that the period has.</summary>
    public Figure? First(params IEnumerable<string> names) => Each(names).FirstOrDefault();

    /// <summary>Those of these tags that the period has.</summary>
    public IEnumerable<Figure?> Each(params IEnumerable<string> names) => names.Select(Of).Where(figure => figure is not null);

    /// <summary>The sum of those of these tags that the period has.</summary>
    public Figure? Sum(params IEnumerable<string> names) => Figure.Sum(Each(names));

    /// <summary>Of tags that mean the same, the one filed last.</summary>
    public Figure? Latest(params IEnumerable<string> names) => Each(names).MaxBy(figure => figure?.LastFiled);

    /// <summary>Of tags that may each be the whole or a part, the one filed last that no filing showed to be smaller than another.</summary>
    public Figure? Whole(params string[] names) => Latest(names.Where(name => !names.Any(other => IsPartOf(name, other)))) ?? Latest(names);

    /// <summary>Equity or profit with minority interests. Filers often restate only the parent's share.</summary>
    public Figure? WithMinority(string totalTag, string parentTag, string minorityTag)
    {
        var (total, parent, minority) = (Of(totalTag), Of(parentTag), Of(minorityTag));

        // Some put the minority's share under the total's tag.
        if (total is not { } whole || (parent is not null && Figure.Agree(total, minority)))
        {
            return (Hindsight?.Deducts(totalTag, parentTag, minorityTag) == true ? parent - minority : parent + minority) ?? parent;
        }

        return parent is { } share && Tags[parentTag].TryGetValue(whole.LastFiled, out var shareThen)
            && Math.Abs(share.Value - shareThen) > Math.Abs(shareThen) * Figure.Rounding
            ? share with { Value = share.Value + whole.Value - shareThen, Origin = $"{share.Origin} + the minority in {whole.Origin}" }
            : whole;
    }

    protected virtual Figure? Of(string tag)
    {
        if (!Tags.TryGetValue(tag, out var filings))
        {
            return null;
        }

        var (value, since) = (filings.Values[^1], filings.Count - 1);
        while (since > 0 && filings.Values[since - 1] == value)
        {
            since--;
        }

        return new Figure(value, filings.Keys[^1], filings.Keys[since], $"{prefix}:{tag}");
    }

    // Some tag the minority's profit with the minus that it is printed with, which shows once a filing gives the total.
    private bool Deducts(string totalTag, string parentTag, string minorityTag) =>
        Of(minorityTag) is { Value: not 0 } minority && Figure.Agree(Of(parentTag) - Of(totalTag), minority);

    private bool IsPartOf(string name, string other)
    {
        if (name == other || !Tags.TryGetValue(name, out var parts) || !Tags.TryGetValue(other, out var wholes))
        {
            return false;
        }

        var together = parts.Keys.Where(wholes.ContainsKey).ToList();
        return together is [.., var filed]
            ? wholes[filed] > parts[filed]
            : parts.Values[^1] < wholes.Values[^1] / 2 && Filings().Contains((parts.Keys[^1], IsStatement: false));
    }
}
