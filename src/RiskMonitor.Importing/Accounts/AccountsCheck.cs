using System.Collections.ObjectModel;
using System.Globalization;
using RiskMonitor.Contracts;
using static RiskMonitor.Contracts.StatementItem;

namespace RiskMonitor.Importing.Accounts;

/// <summary>Whether figures add up, and which do not. Readers use it to choose among rows, tags, scales and signs.</summary>
internal sealed class AccountsCheck
{
    /// <summary>A gap of up to this share of the amounts compared is rounding.</summary>
    public const double Rounding = 0.01;

    private const double ImpossiblePenalty = 10;

    private readonly List<Discrepancy> discrepancies = [];

    private AccountsCheck()
    {
    }

    public IReadOnlyList<Discrepancy> Discrepancies => discrepancies;

    /// <summary>How many sums were tested and held. Figures that allow no test have neither these nor discrepancies.</summary>
    public int Confirmations { get; private set; }

    public Fit Fit => discrepancies.Count == 0 ? Fit.AddsUp : discrepancies.Max(found => found.Fit);

    /// <summary>Ranks readings of the same statement: the lower, the better.</summary>
    public double Misfit =>
        discrepancies.Sum(found => found.Size + (found.Fit == Fit.CannotBeRight ? ImpossiblePenalty : 0)) - Confirmations;

    /// <summary>The worst discrepancies in words; empty where the figures add up.</summary>
    public string Text => string.Join("; ", discrepancies.Where(found => found.Fit == Fit).Select(found => found.Text));

    /// <param name="items">One period's amounts, all in one unit. Any may be absent.</param>
    /// <param name="months">How long the flows run.</param>
    /// <param name="outsideEquity">What stands between liabilities and equity, such as redeemable shares.</param>
    public static AccountsCheck Of(IReadOnlyDictionary<StatementItem, double> items, int months = 12, double outsideEquity = 0) =>
        Of(item => items.TryGetValue(item, out var amount) ? amount : null, months, outsideEquity);

    /// <summary>Checks a filing's items. Line codes are not checked: a statutory form is taken as filed.</summary>
    public static AccountsCheck Of(StatementFiled filing)
    {
        var amounts = new double?[StatementItems.All.Count];
        foreach (var (name, amount) in filing.Items ?? ReadOnlyDictionary<string, double>.Empty)
        {
            if (StatementItems.TryParse(name, out var item))
            {
                amounts[(int)item] = amount;
            }
        }

        return Of(item => amounts[(int)item], filing.Months, outsideEquity: 0);
    }

    /// <summary>Checks that a year's revenue is about that of some of its parts, scaled to twelve months.</summary>
    /// <param name="months">How many months the parts cover together.</param>
    public static AccountsCheck OfYear(double yearRevenue, double partsRevenue, int months = 12)
    {
        var check = new AccountsCheck();
        var gap = Gap(yearRevenue, partsRevenue * 12 / months);
        var text = $"revenue is {Show(yearRevenue)} for the year but {Show(partsRevenue)} for {months} months of it";

        // Seasons make a part of the year a rough guide only.
        if (gap <= (months == 12 ? Rounding : 0.4))
        {
            check.Confirm();
        }
        else
        {
            check.Add(impossible: partsRevenue > yearRevenue * 1.5 || (months == 12 && gap > 0.5), gap, text, Revenue);
        }

        return check;
    }

    /// <summary>Checks a twelve-month sum of revenue, which takes a part of last year from the whole of it.</summary>
    public static AccountsCheck OfTwelveMonths(double sum, double lastYear, double itsPart, int months)
    {
        var check = new AccountsCheck();
        if (sum < 0 || itsPart > lastYear * 1.5)
        {
            var text = $"revenue was {Show(lastYear)} for the last full year but {Show(itsPart)} for {months} months of it";
            check.Add(impossible: true, 1, text, Revenue);
        }

        return check;
    }

    /// <summary>The reading that adds up best, and the first of equals. There must be at least one.</summary>
    public static T Best<T>(IEnumerable<T> readings, Func<T, AccountsCheck> check) =>
        readings.OrderBy(reading => check(reading).Misfit).First();

    /// <summary>The difference as a share of the larger amount, from 0 to 1.</summary>
    public static double Gap(double first, double second) =>
        first == second ? 0 : Math.Min(1, Math.Abs(first - second) / Math.Max(Math.Abs(first), Math.Abs(second)));

    /// <summary>The refusal of a period whose figures cannot be right, and otherwise null.</summary>
    public InputRefused? Refusal(SourceLocation location, DateOnly periodEnd) => Fit == Fit.CannotBeRight
        ? new InputRefused(location, $"the figures to {periodEnd:O} do not add up, so they are not rated: {Text}", null)
        : null;

    internal static string Show(double amount) => amount.ToString("#,0.##", CultureInfo.InvariantCulture);

    internal void Confirm() => Confirmations++;

    internal void Add(bool impossible, double size, string text, params StatementItem[] items) =>
        discrepancies.Add(new Discrepancy(impossible ? Fit.CannotBeRight : Fit.ALittleOff, Math.Min(1, size), text, items));

    private static AccountsCheck Of(Func<StatementItem, double?> amountOf, int months, double outsideEquity)
    {
        var check = new AccountsCheck();
        BalanceRules.Apply(check, amountOf, outsideEquity);
        IncomeRules.Apply(check, amountOf, months);
        return check;
    }
}
