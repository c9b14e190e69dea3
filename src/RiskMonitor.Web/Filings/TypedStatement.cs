using System.Globalization;
using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Portfolio;
using RiskMonitor.Reporting.Text;
using RiskMonitor.Scoring;
using RiskMonitor.Web.Http;

namespace RiskMonitor.Web.Filings;

/// <summary>The fields of the statement form as text, so that it can be shown again just as it was typed.</summary>
public sealed class TypedStatement(Func<string, string?> field)
{
    internal static readonly double[] Units = [1, 1e3, 1e6];

    private static readonly Parameter<DateOnly?> PeriodEnd = Parameter.Date("periodEnd", "The balance's date.");
    private static readonly Parameter<DateTimeOffset?> FiledAt = Parameter.Time("filedAt", "The date on the statement.");
    private static readonly Parameter<int?> Months = Parameter.Number("months", "How long the flows run.", most: 12);

    public string? this[string name] => field(name);

    /// <summary>The form for a period with the figures that count now; or for a new period, in the firm's usual currency and unit.</summary>
    internal static TypedStatement For(AssessedFirm firm, Period? period)
    {
        var usual = period ?? (firm.History.Periods is [.., var latest] ? latest : null);
        var amounts = usual?.FiguresAsFiled().ToDictionary() ?? [];
        var unit = amounts.Count > 0 && amounts.Values.All(amount => amount % 1000 == 0) ? 1000 : 1;
        var fields = (period is null ? [] : amounts).ToDictionary(item => item.Key, item => Exactly(item.Value / unit));
        fields["firmId"] = firm.Firm.Id;
        fields["firmName"] = firm.Firm.Name ?? "";
        fields["currency"] = usual?.Currency ?? "";
        fields["unit"] = Exactly(unit);
        if (period is not null)
        {
            (fields[PeriodEnd.Name], fields[Months.Name]) = (Display.IsoDate(period.End), Exactly(period.Months));
        }

        return new TypedStatement(name => fields.GetValueOrDefault(name));
    }

    internal static string Exactly(double number) => number.ToString("R", CultureInfo.InvariantCulture);

    /// <exception cref="InvalidMessageException">A field is wrong.</exception>
    internal StatementFiled ToMessage(DateTimeOffset now)
    {
        var message = new StatementFiled
        {
            FirmId = this["firmId"] ?? "",
            FirmName = this["firmName"],
            PeriodEnd = PeriodEnd.Read(this[PeriodEnd.Name]) ?? throw new InvalidMessageException(PeriodEnd.Name, "is missing"),
            Months = Months.Read(this[Months.Name]) ?? 12,
            FiledAt = FiledAt.Read(this[FiledAt.Name]),
            Currency = this["currency"],
            Unit = NumberIn("unit"),
            Items = StatementItems.Names.Where(name => NumberIn(name) is not null).ToDictionary(name => name, name => NumberIn(name) ?? 0),
        };
        MessageRules.Check(message, now);
        return message;
    }

    private double? NumberIn(string name) => Parameter.Figure<double>(name, example: "1250.5").Read(this[name]?.Trim());
}
