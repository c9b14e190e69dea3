using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace RiskMonitor.Monitoring.Corrections;

/// <summary>An imported filing came again apart from its import, and so outlasts that import's withdrawal.</summary>
internal sealed record FilingRepeat
{
    /// <summary>The <see cref="ImportId"/> of a message.</summary>
    public const long NoImport = 0;

    public required string FirmId { get; init; }

    /// <summary>The filing's.</summary>
    public required int Number { get; init; }

    public required long ImportId { get; init; }

    /// <summary>Null if it is the filing's own, and empty if it gave none.</summary>
    public string? FirmName { get; init; }

    /// <summary>As <see cref="FirmName"/>.</summary>
    public string? Sector { get; init; }

    /// <summary>Kept here, under the firm's lock, so that two imports withdrawn at once cannot pass a filing to each other.</summary>
    public bool IsWithdrawn { get; init; }
}

internal sealed class FilingRepeatTable : IEntityTypeConfiguration<FilingRepeat>
{
    public void Configure(EntityTypeBuilder<FilingRepeat> builder) =>
        builder.ToTable("filing_repeats").HasKey(repeat => new { repeat.FirmId, repeat.Number, repeat.ImportId });
}
