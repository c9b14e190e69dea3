using Microsoft.EntityFrameworkCore;
using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Storage;

namespace RiskMonitor.Monitoring.Corrections;

/// <summary>One firm's <see cref="FilingRepeat"/> rows. A filing belongs to one import, and passes to another that repeated it.</summary>
internal sealed class FilingRepeats(FirmDraft draft, IEnumerable<FilingRepeat> stored)
{
    private static readonly BulkTable<FilingRepeat> Table = new("filing_repeats", "firm_id", "number", "import_id");

    private readonly ILookup<int, FilingRepeat> _byFiling = stored.ToLookup(repeat => repeat.Number);

    public static ILookup<string, FilingRepeat> Read(StoreTransaction transaction, string[] firmIds) =>
        transaction.Db.Set<FilingRepeat>().Where(repeat => EF.Parameter(firmIds).Contains(repeat.FirmId)).ToLookup(repeat => repeat.FirmId);

    public static void Save(StoreTransaction transaction, IEnumerable<FirmDraft> drafts) =>
        Table.Write(transaction, [.. drafts.SelectMany(draft => draft.ChangedRepeats?.Values.AsEnumerable() ?? [])]);

    /// <summary>Notes that a message repeats the filing. One that came with no import is never withdrawn with one, and needs no note.</summary>
    public static void Note(FirmDraft draft, StoredFiling filing, StatementFiled message, long? importId)
    {
        static string? IfOther(string? given, string? own) => (string.IsNullOrWhiteSpace(given) ? "" : given) is var text && text != own ? text : null;

        if (filing is { ImportId: not null, IsWithdrawn: false } && filing.ImportId != importId)
        {
            Write(draft, new FilingRepeat
            {
                FirmId = filing.FirmId,
                Number = filing.Number,
                ImportId = importId ?? FilingRepeat.NoImport,
                FirmName = IfOther(message.FirmName, filing.FirmName),
                Sector = IfOther(message.Sector, filing.Sector),
            });
        }
    }

    /// <summary>Gives a filing to another import in place of its own, which is withdrawn.</summary>
    public static void PassOn(FirmDraft draft, StoredFiling filing, long? importId)
    {
        Write(draft, new FilingRepeat
        {
            FirmId = filing.FirmId,
            Number = filing.Number,
            ImportId = filing.ImportId ?? FilingRepeat.NoImport,
            FirmName = filing.FirmName,
            Sector = filing.Sector,
            IsWithdrawn = true,
        });
        filing.ImportId = importId;
        draft.ChangedFilings.Add(filing);
    }

    /// <returns>The import's filings that nothing else upholds, and those that have passed on.</returns>
    public (List<StoredFiling> Lost, List<StoredFiling> Kept) Withdraw(long importId)
    {
        Mark(importId, isWithdrawn: true);
        List<StoredFiling> lost = [], kept = [];
        foreach (var filing in draft.StoredFilings.Where(filing => filing.ImportId == importId && !filing.IsWithdrawn))
        {
            var heir = _byFiling[filing.Number].Where(repeat => repeat.ImportId != importId && !repeat.IsWithdrawn).MaxBy(repeat => repeat.ImportId);
            (heir is null ? lost : kept).Add(filing);
            PassTo(heir, filing);
        }

        return (lost, kept);
    }

    /// <returns>The filings that return with it: its own, and those that it repeated.</returns>
    public List<StoredFiling> Reinstate(long importId)
    {
        Mark(importId, isWithdrawn: false);
        var withdrawn = draft.StoredFilings.FindAll(filing => filing.IsWithdrawnWithImport);
        foreach (var filing in withdrawn.Where(filing => filing.ImportId != importId))
        {
            PassTo(_byFiling[filing.Number].FirstOrDefault(repeat => repeat.ImportId == importId), filing);
        }

        return withdrawn.FindAll(filing => filing.ImportId == importId);
    }

    private static void Write(FirmDraft draft, FilingRepeat repeat) => (draft.ChangedRepeats ??= [])[(repeat.Number, repeat.ImportId)] = repeat;

    private void Mark(long importId, bool isWithdrawn)
    {
        foreach (var repeat in _byFiling.SelectMany(repeats => repeats).Where(repeat => repeat.ImportId == importId))
        {
            Write(draft, repeat with { IsWithdrawn = isWithdrawn });
        }
    }

    // The name or sector may be the very thing that the later file corrected.
    private void PassTo(FilingRepeat? heir, StoredFiling filing)
    {
        if (heir is null)
        {
            return;
        }

        foreach (var other in _byFiling[filing.Number].Where(other => other != heir && (heir.FirmName ?? heir.Sector) is not null))
        {
            Write(draft, other with { FirmName = other.FirmName ?? filing.FirmName, Sector = other.Sector ?? filing.Sector });
        }

        PassOn(draft, filing, heir.ImportId == FilingRepeat.NoImport ? null : heir.ImportId);
        (filing.FirmName, filing.Sector) = (heir.FirmName ?? filing.FirmName, heir.Sector ?? filing.Sector);
    }
}
