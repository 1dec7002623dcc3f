using SumpController.Design.Networks;
using SumpController.Files.Tables;

namespace SumpController.Files.Networks;

/// <summary>curves.csv.</summary>
internal static class CurvesTable
{
    private const int MostPoints = 1_000_000;

    private static readonly Field Id = new("curve", "curve_id") { IsRequired = true };
    private static readonly Field Flow = new(Quantity.Flow, "flow") { IsRequired = true, Bounds = Bounds.NotNegative };
    private static readonly Field Head = new(Quantity.Head, "head") { IsRequired = true, Bounds = Bounds.NotNegative };
    private static readonly Field[] Fields = [Id, Flow, Head];

    /// <summary>Null when the table could not be read.</summary>
    public static List<PumpCurve>? Read(string path, NetworkTables tables)
    {
        var rows = new List<(string? Id, double? FlowLps, double? HeadM, long Line)>();
        void Add(Table table) => rows.Add((table.Text(Id), table.Number(Flow), table.Number(Head), table.Line));
        if (!tables.ReadRows(path, Fields, "points", MostPoints, Add))
        {
            return null;
        }

        var curves = new List<PumpCurve>();
        foreach (var curve in rows.Where(row => row.Id is not null).GroupBy(row => row.Id!, StringComparer.OrdinalIgnoreCase))
        {
            var name = $"the curve {ProblemList.Quote(curve.Key)}";
            if (curve.Count() == 1)
            {
                tables.Problems.Add($"{name} has one point and needs at least two", path, curve.First().Line);
            }

            var points = curve.Where(row => row is { FlowLps: not null, HeadM: not null })
                .Select(row => (Point: new CurvePoint(row.FlowLps!.Value, row.HeadM!.Value), row.Line))
                .OrderBy(row => row.Point.FlowLps)
                .ToList();
            foreach (var (before, after) in points.Zip(points.Skip(1)))
            {
                if (FaultBetween(before.Point, after.Point) is { } fault)
                {
                    tables.Problems.Add($"{name} {fault} line {before.Line}; head must fall as flow grows", path, after.Line);
                }
            }

            curves.Add(new PumpCurve(curve.Key, [.. points.Select(row => row.Point)]));
        }

        return curves;
    }

    public static void Write(CsvWriter csv, IEnumerable<PumpCurve> curves)
    {
        csv.WriteRow([.. Fields.Select(field => field.Name)]);
        foreach (var (curve, point) in curves.SelectMany(curve => curve.Points.Select(point => (curve, point))))
        {
            csv.WriteRow(curve.Id, point.FlowLps, point.HeadM);
        }
    }

    private static string? FaultBetween(CurvePoint before, CurvePoint after) =>
        after.FlowLps == before.FlowLps ? "has the same flow as on"
        : after.HeadM > before.HeadM ? "is rising: its head rises from"
        : after.HeadM == before.HeadM ? "has the same head as on"
        : null;
}
