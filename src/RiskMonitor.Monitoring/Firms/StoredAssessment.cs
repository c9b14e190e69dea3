using System.Buffers.Binary;
using RiskMonitor.Scoring;

namespace RiskMonitor.Monitoring.Firms;

/// <summary>The results for one period. Factors and reasons are not kept: the filings and the definitions give them again.</summary>
public sealed class StoredAssessment
{
    private const byte HasValue = 0b100;
    private const int MaxScoreBytes = 1 + sizeof(double);

    public required string FirmId { get; init; }

    public required DateOnly PeriodEnd { get; init; }

    public BeaverGroup? BeaverGroup { get; init; }

    public SecurityBand? SecurityBand { get; init; }

    public double? FailureProbability { get; init; }

    public int? Grade { get; init; }

    public required string ModelVersion { get; init; }

    /// <summary>
    /// Per model, in the order of the assessment's scores: a byte with the zone (0 none, 1 safe, 2 grey, 3 distress),
    /// plus 4 if a little-endian double follows.
    /// </summary>
    public required byte[] Scores { get; init; }

    internal bool HasRating() => BeaverGroup is not null || SecurityBand is not null;

    /// <returns><paramref name="stored"/> itself if it says the same already.</returns>
    internal static StoredAssessment Of(string firmId, Assessment assessment, StoredAssessment? stored)
    {
        var models = assessment.Lineup.Models.Length;
        var packed = models <= 256 ? stackalloc byte[models * MaxScoreBytes] : new byte[models * MaxScoreBytes];
        var length = 0;
        for (var i = 0; i < models; i++)
        {
            ref readonly var score = ref assessment.OutcomeOf(i);
            var zone = score.Zone switch { Zone.Safe => 1, Zone.Grey => 2, Zone.Distress => 3, _ => 0 };
            packed[length++] = (byte)(zone | (double.IsNaN(score.Value) ? 0 : HasValue));
            if (!double.IsNaN(score.Value))
            {
                BinaryPrimitives.WriteDoubleLittleEndian(packed[length..], score.Value);
                length += sizeof(double);
            }
        }

        var probability = assessment.FailureRisk?.Probability;
        var isSame = stored is not null && stored.ModelVersion == assessment.ModelVersion && packed[..length].SequenceEqual(stored.Scores)
            && (stored.BeaverGroup, stored.SecurityBand, stored.FailureProbability) == (assessment.BeaverGroup, assessment.SecurityBand, probability)
            && stored.Grade == assessment.Grade;
        return stored is not null && isSame ? stored : new StoredAssessment
        {
            FirmId = firmId,
            PeriodEnd = assessment.PeriodEnd,
            BeaverGroup = assessment.BeaverGroup,
            SecurityBand = assessment.SecurityBand,
            FailureProbability = probability,
            Grade = assessment.Grade,
            ModelVersion = assessment.ModelVersion,
            Scores = packed[..length].ToArray(),
        };
    }
}
