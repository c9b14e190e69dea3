using RiskMonitor.Importing.Cells;
using RiskMonitor.Importing.Tables;

namespace RiskMonitor.Importing.Rates;

/// <summary>A column of rates, and the cell or the code that says of what and in what.</summary>
internal sealed record RateColumn(int Index, string Heading, Func<Row, string?> Currency, Func<Row, string?> QuotedIn);

/// <summary>The header of a table of exchange rates: a row per rate, or a row per day with a column per currency.</summary>
/// <param name="Units">The column that says for how many units a rate is.</param>
internal sealed record RateColumns(Row Header, int Date, int? Units, IReadOnlyList<RateColumn> Rates)
{
    private const double MostDollarsForAEuro = 2;
    private const double FewestYenForAEuro = 50;

    private static readonly string[] Dates = Names("date|exchangedate|startdate|rate date|effective date|valid from|as of|day|time period|дата|дата курсу");
    private static readonly string[] Codes = Names("cc|CurrencyCodeL|letter code|код літерний|літерний код|currency|ccy|currency code|валюта|код валюти|code");
    private static readonly string[] Values = Names("rate|exchange rate|fx rate|курс|курс валюти|курс нбу|курс, грн|обмінний курс|obs value");
    private static readonly string[] UnitCounts = Names("units|unit|number of units|nominal|кількість одиниць|кількість одиниць валюти|кількість|номінал");
    private static readonly string[] Quotes = Names("quotedIn|quote currency|reporting currency");
    private static readonly string[] OfTheNbu = Names("r030|CurrencyCodeL|letter code|код літерний|курс нбу|курс, грн");
    private static readonly string[] Official = Names("official|офіційний курс");

    /// <summary>What was assumed of the way that the rates are quoted.</summary>
    public string? Doubt { get; private init; }

    /// <summary>Null for any other row.</summary>
    public static RateColumns? Of(Row row, IEnumerable<Row> below, Headings headings)
    {
        // A loan has a date, a currency and a rate of interest too.
        if (row.Filled.Any(cell => headings.MeaningOf(cell.Text) is { IsFirm: true } or { IsFigure: true } or { Field: Field.FacilityId }))
        {
            return null;
        }

        var names = row.Filled.Select(cell => (cell.Index, Name: NameOf(cell.Text, headings))).ToList();
        int? Find(params string[] wanted) =>
            wanted.SelectMany(name => names.Where(cell => cell.Name == name)).Select(cell => (int?)cell.Index).FirstOrDefault();

        if (Find(Dates) is not { } date)
        {
            return null;
        }

        var official = names.Where(cell => Array.Exists(Official, start => cell.Name.StartsWith(start, StringComparison.Ordinal)))
            .Select(cell => (int?)cell.Index)
            .FirstOrDefault();
        var isNbu = Find(OfTheNbu) is not null || (official is { } at && $"{row[at]}".Contains("грив", StringComparison.OrdinalIgnoreCase));
        if (Find(Codes) is not { } code || (Find(Values) ?? official ?? (isNbu ? Find("amount", "uah") : null)) is not { } rate)
        {
            return ByCurrency(row, below, date);
        }

        // In the ECB's data portal, CURRENCY is what one CURRENCY_DENOM is worth in.
        var (of, quoted) = Find("currencydenom") is { } denominator ? (denominator, code) : (code, Find(Quotes));
        var column = new RateColumn(rate, $"{row[rate]}", CodeIn(of), quoted is { } index ? CodeIn(index) : _ => isNbu ? "UAH" : null);
        return new RateColumns(row, date, Find("currencydenom") is null ? Find(UnitCounts) : null, [column]);
    }

    private static RateColumns? ByCurrency(Row row, IEnumerable<Row> below, int date)
    {
        var columns = row.Filled.Where(cell => cell.Index != date).ToList();
        if (!columns.TrueForAll(cell => cell.Text.Length == 3 && cell.Text.All(char.IsAsciiLetterUpper)) || !columns.Exists(cell => cell.Text is "USD" or "EUR"))
        {
            return null;
        }

        // The ECB says what one euro is worth in each currency. No other table has a yen at fifty and a dollar under two.
        double? First(string code) => columns.FindIndex(cell => cell.Text == code) is >= 0 and var at
            ? below.Select(next => SizeOf(next[columns[at].Index])).FirstOrDefault(size => size is not null)
            : null;
        var hasEuro = columns.Exists(cell => cell.Text == "EUR");
        var isEcb = !hasEuro && First("USD") < MostDollarsForAEuro && First("JPY") > FewestYenForAEuro;
        var rates = columns.ConvertAll(cell => new RateColumn(cell.Index, cell.Text, _ => isEcb ? "EUR" : cell.Text, _ => isEcb ? cell.Text : null));
        return new RateColumns(row, date, Units: null, rates)
        {
            Doubt = isEcb || hasEuro ? null
                : "each rate is taken as what one unit is worth in the reporting currency; if they are the ECB's, withdraw this import and use its file",
        };
    }

    private static double? SizeOf(object? cell) =>
        cell is string text && NumberText.Read(text) is var readings ? new[] { readings.First, readings.Second }.Min() : cell as double?;

    // So that --map can name these columns too.
    private static string NameOf(string heading, Headings headings) => headings.MeaningOf(heading) is { Certainty: Certainty.Mapped } mapped
        ? mapped.Field switch { Field.PeriodEnd or Field.ChangedAt => "date", Field.Unit => "units", _ => Headings.Plain(Vocabulary.NameOf(mapped)) }
        : Headings.Plain(heading);

    private static Func<Row, string?> CodeIn(int index) => row => row[index] is { } cell ? CellReader.Text(cell).ToUpperInvariant() : null;

    private static string[] Names(string names) => [.. names.Split('|').Select(Headings.Plain)];
}
