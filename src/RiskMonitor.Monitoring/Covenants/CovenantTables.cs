using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Storage;

namespace RiskMonitor.Monitoring.Covenants;

/// <summary>Every version of one firm's own covenants, and its waivers in the order granted.</summary>
internal sealed record OwnCovenants(List<CovenantVersion> Versions, List<Waiver> Waivers);

internal sealed class CovenantTables : IEntityTypeConfiguration<CovenantVersion>, IEntityTypeConfiguration<Waiver>, IEntityTypeConfiguration<Firm>
{
    public static readonly BulkTable<CovenantVersion> Versions = new("covenants", "covenant_id", "number");
    public static readonly BulkTable<Waiver> Waivers = new("waivers");

    /// <summary>Every version of the covenants of sectors and of the book.</summary>
    public static List<CovenantVersion> ReadShared(StoreTransaction transaction) => Versions.Select(transaction, "WHERE firm_id IS NULL");

    public static List<CovenantVersion> SharedInForce(StoreTransaction transaction) => [.. CovenantVersion.InForce(ReadShared(transaction))];

    /// <summary>By firm id. Firms that have none cost no query.</summary>
    public static Dictionary<string, OwnCovenants> ReadOwn(StoreTransaction transaction, IEnumerable<Firm> firms)
    {
        var own = firms.Where(firm => firm.HasOwnCovenants).ToDictionary(firm => firm.Id, _ => new OwnCovenants([], []));
        if (own.Count > 0)
        {
            var (db, ids) = (transaction.Db, own.Keys.ToArray());
            foreach (var version in db.Set<CovenantVersion>().Where(version => EF.Parameter(ids).Contains(version.FirmId)))
            {
                own[version.FirmId ?? ""].Versions.Add(version);
            }

            foreach (var waiver in db.Set<Waiver>().Where(waiver => EF.Parameter(ids).Contains(waiver.FirmId)).OrderBy(waiver => waiver.Number))
            {
                own[waiver.FirmId].Waivers.Add(waiver);
            }
        }

        return own;
    }

    public static void LoadInto(StoreTransaction transaction, Dictionary<string, FirmDraft> drafts)
    {
        foreach (var (firmId, own) in ReadOwn(transaction, drafts.Values.Select(draft => draft.Firm)))
        {
            drafts[firmId].Covenants = own;
        }
    }

    public void Configure(EntityTypeBuilder<CovenantVersion> builder)
    {
        builder.ToTable("covenants").HasKey(version => new { version.CovenantId, version.Number });
        builder.HasIndex(version => version.FirmId);
    }

    public void Configure(EntityTypeBuilder<Firm> builder)
    {
        builder.HasIndex(firm => new { firm.Priority, firm.Id }, "IX_firms_with_covenants").IsDescending(true, false).HasFilter("covenant_statuses IS NOT NULL");
        builder.HasIndex(firm => new { firm.Priority, firm.Id }, "IX_firms_in_breach").IsDescending(true, false).HasFilter("covenant_breaches > 0");
    }

    public void Configure(EntityTypeBuilder<Waiver> builder) => builder.ToTable("waivers").HasKey(waiver => new { waiver.FirmId, waiver.Number });
}
