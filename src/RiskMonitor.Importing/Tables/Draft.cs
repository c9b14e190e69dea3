using RiskMonitor.Contracts;
using RiskMonitor.Importing.Cells;
using RiskMonitor.Importing.Loans;

namespace RiskMonitor.Importing.Tables;

/// <summary>The cells of one row, or of one period of a printed statement, on their way to a message.</summary>
internal sealed class Draft(CellReader cells, ImportOptions options, int expectedFigures = 0)
{
    public const string TwelveMonthsNotice =
        "this period looks interim, but nothing gives its length, so its flows are taken as twelve months'; add a months column, or give --months 3 or --months ytd";

    public const string SplitYearNotice =
        "a year such as 2022/23 is taken to end on 31 March; if it does not, give --period-end with the last day of any one year";

    private Dictionary<string, double>? forecast;
    private Dictionary<string, int>? ratings;
    private string? firmId, edrpou, firm, ticker, firmName, sector, currency, owner;
    private Moment? periodStart, periodEnd, year;
    private string? partOfYear;
    private PeriodType? type;
    private int? endMonth, months;
    private bool namesQuarter;
    private DateTimeOffset? filedAt, changedAt;
    private double? unit, exposure;
    private bool? comparative, closed;
    private DateOnly? failedOn;
    private LoanCells loan;

    /// <summary>The period looks interim, and nothing said how long it is.</summary>
    public bool AssumedTwelveMonths { get; private set; }

    public StatedFigures Figures { get; set; } = new(expectedFigures);

    public string FirmId => Id();

    public Moment End => periodEnd ?? EndInYear() ?? (options.PeriodEnd is { } given ? Moment.Of(given.Year, given.Month, given.Day) : null)
        ?? throw new BadInputException("periodEnd: is missing");

    /// <summary>It is called a quarter, which leaves open whether its flows run from the start of the year.</summary>
    public bool IsQuarter => End.IsQuarter || namesQuarter || type is { Months: null, IsYearToDate: false };

    /// <summary>The length that the cells or the options give.</summary>
    public int? StatedMonths => months ?? End.Months ?? (periodStart is { } start ? Moment.MonthsBetween(start.Date, End.Date) : (int?)null)
        ?? type?.Months ?? options.MonthsTo(End.Date);

    public void SetPeriod(Moment end, bool isComparative) => (periodEnd, comparative) = (end, isComparative);

    public void Take(Meaning meaning, object cell, string? origin = null)
    {
        switch (meaning.Field)
        {
            case Field.Line or Field.Item or Field.Loss when cells.Number(cell) is { } amount: Figures.Add(meaning, amount, origin); break;
            case Field.Part when cells.NumberIfSound(cell) is { } amount: Figures.Add(meaning, amount, origin); break;
            case Field.Forecast when cells.Number(cell) is { } part: TakeForecast(meaning.Key, part); break;
            case Field.Rating when cells.WholeNumber(cell) is { } rating: (ratings ??= [])[meaning.Key] = rating; break;
            case Field.FirmId: firmId = Text(cell) is { } id ? FirmIds.AsWritten(id) : null; break;
            case Field.Edrpou: edrpou = Text(cell) is { } code ? FirmIds.Edrpou(code) : null; break;
            case Field.Firm: firm = Text(cell); break;
            case Field.Ticker: ticker = Text(cell); break;
            case Field.FirmName: firmName = Text(cell); break;
            case Field.Sector: sector = Text(cell) is { } text ? FirmIds.Sector(text) : null; break;
            case Field.Owner: owner = Text(cell); break;
            case Field.Currency: currency = Text(cell) is { } name ? Currency(name) : null; break;
            case Field.Unit: TakeUnit(cell); break;
            case Field.PeriodEnd: periodEnd = cells.Date(cell); break;
            case Field.PeriodStart: periodStart = cells.Date(cell); break;
            case Field.PartOfYear: partOfYear = Text(cell); break;
            case Field.PeriodType when Text(cell) is { } words: (type, partOfYear) = (TypeOf(words), partOfYear ?? words); break;
            case Field.Year: year = cells.Date(cell); break;
            case Field.Quarter when Text(cell) is { } quarter: (endMonth, namesQuarter) = (EndOfQuarter(quarter), true); break;
            case Field.Month when cells.WholeNumber(cell) is { } month: (endMonth, namesQuarter) = (month, month != 12); break;
            case Field.Months: months = (cell is string length ? PeriodType.Of(length)?.Months : null) ?? cells.WholeNumber(cell); break;
            case Field.FiledAt: filedAt = cells.Date(cell)?.Time; break;
            case Field.ChangedAt: changedAt = cells.Date(cell)?.Time; break;
            case Field.FailedOn: failedOn = cells.Date(cell)?.Date; break;
            case Field.Comparative: comparative = CellReader.Flag(cell); break;
            case Field.Closed: closed = CellReader.Flag(cell); break;
            case Field.Exposure: exposure = cells.Number(cell); break;
            case var field when meaning.IsOfLoans: loan.Take(field, cell, cells, Text); break;
        }
    }

    /// <param name="stated">What the table's headings or title say, or else the options.</param>
    /// <param name="inferredMonths">The length that the table's other periods show.</param>
    public StatementFiled ToFiling(Denomination stated, int? inferredMonths = null)
    {
        var id = Id();
        var (end, length) = (End, StatedMonths ?? inferredMonths);
        Figures.TakeLosses();
        var (items, lines) = (Figures.Items, Figures.Lines);
        AssumedTwelveMonths = length is null && (IsQuarter || (lines is not null && end.Date.Month != 12));
        if (items is not null && lines is not null && (unit ?? stated.Unit) is null)
        {
            throw new BadInputException("unit: is required with both item names and line codes, as their default units differ; add a unit column or give --unit");
        }

        return new StatementFiled
        {
            FirmId = id,
            FirmName = Name(id),
            Sector = sector,
            PeriodEnd = end.Date,
            Months = length ?? 12,
            FiledAt = filedAt,
            Currency = currency ?? stated.Currency,
            Unit = unit ?? stated.Unit,
            Items = items,
            Lines = lines,
            ProfitForecast = forecast is null ? null : new ProfitForecast(Part("min"), Part("max"), Part("mean"), Part("probabilityBelowMean")),
            Ratings = ratings,
            Comparative = comparative ?? false,
        };

        double Part(string name) => forecast.TryGetValue(name, out var part) ? part : throw new BadInputException($"profitForecast.{name}: is missing");
    }

    public ExposureChanged ToExposure(Denomination stated)
    {
        var id = Id();
        var scale = unit ?? stated.Unit ?? 1;
        var change = new ExposureChanged
        {
            FirmId = id,
            FirmName = Name(id),
            Exposure = scale <= 0 ? throw new BadInputException("unit: must be above zero") : LoanCells.Money(exposure, scale),
            Currency = exposure is null ? null : currency ?? stated.Currency ?? throw new BadInputException("currency: is required with an exposure; add a currency column or give --currency"),
            Owner = owner,
            Sector = sector,
            Closed = closed,
            ChangedAt = changedAt,
        };
        return loan.AddTo(change, scale);
    }

    public FailureRead ToFailure(SourceLocation location) => new(Id(), failedOn ?? loan.DefaultedOn ?? throw new BadInputException("failedOn: is missing"), location);

    private static string? Text(object cell) => CellReader.Text(cell) switch
    {
        var text when text.Contains('\uFFFD') => throw new BadInputException($"{Quoting.Quote(text)} has bytes that do not fit the file's encoding; correct them, or give --encoding"),
        "#REF!" or "#N/A" or "#VALUE!" or "#NAME?" or Workbooks.ErrorCells.NoResult => throw new BadInputException($"{Quoting.Quote(CellReader.Text(cell))} is a spreadsheet's error, not a value"),
        var text => NumberText.IsDash(text) ? null : text,
    };

    private static int EndOfQuarter(string text) => DateText.Read($"2000 {text}").First is { IsQuarter: true } named ? named.Date.Month
        : DateText.Read($"2000 {text} q").First is { IsQuarter: true } numbered ? numbered.Date.Month
        : IsWholeYear(text) ? 12
        : throw new BadInputException($"{Quoting.Quote(text)} is not a quarter from 1 to 4");

    private static PeriodType TypeOf(string text) =>
        PeriodType.Of(text) ?? throw new BadInputException($"{Quoting.Quote(text)} is not a kind of period such as FY, Q3 or 9M");

    private static bool IsWholeYear(string text) => PeriodType.Of(text)?.Months == 12 || Headings.Plain(text) is "fy" or "year" or "annual" or "12" or "рiк" or "рiчний" or "рiчна";

    private string Currency(string name)
    {
        if (name.Length == 3 && name.All(char.IsAsciiLetterUpper))
        {
            return name;
        }

        var words = Denomination.Of(name);
        unit ??= words?.Unit;
        return words?.Currency ?? name.ToUpperInvariant() switch { "980" => "UAH", "840" => "USD", "978" => "EUR", var code => code };
    }

    private void TakeUnit(object cell)
    {
        if (cell is string text && !char.IsAsciiDigit(text[^1]) && (Denomination.Of(text) ?? Denomination.InTitle(text)) is { } words)
        {
            (unit, currency) = (words.Unit ?? 1, currency ?? words.Currency);
            return;
        }

        unit = cells.Number(cell) ?? unit;
    }

    private void TakeForecast(string part, double amount)
    {
        if (!(forecast ??= []).TryAdd(part, amount) && forecast[part] != amount)
        {
            throw StatedFigures.GivenTwice(part);
        }
    }

    private Moment? EndInYear() => year is not { } stated ? null
        : endMonth is { } month ? Moment.EndOf(stated.Date.Year, month) ?? throw new BadInputException("month: must be from 1 to 12")
        : partOfYear is not null && !IsWholeYear(partOfYear) ? DateText.Read($"{partOfYear} {stated.Date.Year}").First ?? EndOfPart(partOfYear)
        : year;

    // A bare 3 could be March or the third quarter.
    private Moment? EndOfPart(string part) => DateText.Read(part).IsInvalid
        ? throw new BadInputException($"periodEnd: {Quoting.Quote(part)} is not a part of the year such as Q3 or 9M; map its column to quarter or month, or to ignore")
        : cells.Date(part);

    private string Id() => firmId ?? edrpou ?? options.FirmId ?? (firm is null ? null : FirmIds.AsWritten(firm)) ?? ticker
        ?? throw new BadInputException("firmId: is missing or blank");

    private string? Name(string id) => firmName ?? (firm == id ? null : firm);
}
