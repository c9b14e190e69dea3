using RiskMonitor.Monitoring.Firms;
using static RiskMonitor.Reporting.Text.Translation;

namespace RiskMonitor.Web.Layout;

internal static class FirmText
{
    public static string Name(Firm firm) => Name(firm.Id, firm.Name);

    public static string Name(string id, string? name) => string.IsNullOrWhiteSpace(name) ? id : name;

    /// <summary>What goes under the name: the id, unless that stood in for it, and the sector.</summary>
    public static string Particulars(Firm firm) =>
        Joined(Name(firm) == firm.Id ? null : firm.Id, firm.Sector is null ? null : T("sector {0}", firm.Sector));

    public static string Joined(params string?[] parts) => string.Join(" · ", parts.Where(part => !string.IsNullOrEmpty(part)));
}
