using RiskMonitor.Monitoring.Alerts;
using RiskMonitor.Monitoring.Audit;
using RiskMonitor.Monitoring.Corrections;
using RiskMonitor.Monitoring.Covenants;
using RiskMonitor.Monitoring.Loans;
using RiskMonitor.Monitoring.Reviews;
using RiskMonitor.Scoring;

namespace RiskMonitor.Monitoring.Firms;

/// <summary>Everything that assessing one firm needs, in memory, with a note of what must be written back.</summary>
internal sealed class FirmDraft(Firm firm)
{
    private LoanLog? _loans;

    public Firm Firm { get; } = firm;

    /// <summary>Every filing, by number.</summary>
    public List<StoredFiling> StoredFilings { get; } = [];

    /// <summary>Those that are neither withdrawn nor held, in the order received. It only grows: any other change makes a new list.</summary>
    public List<Filing> Filings { get; set; } = [];

    /// <summary>The firm before this change.</summary>
    public Firm AsLoaded { get; } = firm with { };

    public bool IsNew => AsLoaded.SearchText.Length == 0;

    /// <summary>By period end.</summary>
    public List<StoredAssessment> Assessments { get; } = [];

    /// <summary>How many of <see cref="Filings"/> the assessments take into account.</summary>
    public int AssessedFilings { get; set; }

    public string? AssessedSector { get; set; } = firm.Sector;

    /// <summary>The last assessment made since the draft was loaded, if any.</summary>
    public AssessedHistory? History { get; set; }

    /// <summary>Null for a firm that has none of its own.</summary>
    public OwnCovenants? Covenants { get; set; }

    public List<StoredFiling> NewFilings { get; } = [];

    /// <summary>Filings stored earlier whose state changed.</summary>
    public HashSet<StoredFiling> ChangedFilings { get; } = [];

    /// <summary>By filing and import; null while there are none.</summary>
    public Dictionary<(int, long), FilingRepeat>? ChangedRepeats { get; set; }

    /// <summary>Null for a period that has no filing left.</summary>
    public Dictionary<DateOnly, StoredAssessment?> ChangedAssessments { get; } = [];

    public List<RaisedAlert> NewAlerts { get; } = [];

    public List<AuditEntry> NewAuditEntries { get; } = [];

    public List<Review> NewReviews { get; } = [];

    public List<EndedReview> EndedReviews { get; } = [];

    public List<ReviewNote> NewReviewNotes { get; } = [];

    public bool FirmChanged => Firm != AsLoaded || WasClosedOrReopened || Firm.SearchText.Length == 0;

    public bool IsNewOrUpgraded => IsNew || AsLoaded.DataVersion != Firm.DataVersion;

    public bool HasChanges => FirmChanged || NewFilings.Count > 0 || ChangedAssessments.Count > 0;

    /// <summary>The firm's stored alerts are ranked by another exposure than it has now.</summary>
    public bool ExposureChanged => Firm.RankingAmount != AsLoaded.RankingAmount && AsLoaded.AlertSequence > 0;

    /// <summary>Its stored alerts must follow: see <see cref="Closure"/>.</summary>
    public bool WasClosedOrReopened { get; set; }

    /// <summary>Only once <see cref="LoanStorage.Load"/> has read them.</summary>
    public LoanLog Loans
    {
        get => _loans ?? throw new InvalidOperationException("The firm's loans are not loaded.");
        set => _loans = value;
    }

    public bool HasLoansLoaded => _loans is not null;

    /// <summary>For a change that must not create the firm, as the ledger does for an unknown id.</summary>
    public FirmDraft OrNotFound() => !IsNew ? this : throw new NotFoundException($"There is no firm '{Firm.Id}'.");
}
