using SumpController.Design;
using SumpController.Files.Tables;

namespace SumpController.Files.Times;

/// <summary>Reads the times in a table's rows. Whether the day or the month comes first is settled once, from the whole file.</summary>
/// <param name="orderRemedy">What the user can do when the file does not settle it.</param>
internal sealed class TableTimes(Table table, IReadOnlyList<Column> columns, DateOrder? order, string orderRemedy)
{
    private DateOrder? _order = order;

    public bool TryRead(Column column, out WrittenTime time)
    {
        var cell = table[column];
        if (TimeText.TryParse(cell, _order, out time))
        {
            return true;
        }

        if (_order is not null || Readings(cell) is (null, null))
        {
            return false;
        }

        _order = FindOrder();
        return TimeText.TryParse(cell, _order, out time);
    }

    /// <summary>Why <see cref="TryRead"/> failed.</summary>
    public string ProblemWith(Column column)
    {
        var cell = table[column];
        var named = $"{column.Heading} {ProblemList.Quote(cell)}";
        return cell.IsEmpty ? $"{column.Heading} is empty"
            : Readings(cell) is not (null, null)
                ? $"{named} is not a date with the {(_order == DateOrder.DayFirst ? "day" : "month")} first, like the rest of the file"
            : $"{named} is not a date and time from {TimeText.FirstYear} to {TimeText.LastYear}, such as 2026-01-05 06:30:00";
    }

    private static (WrittenTime? DayFirst, WrittenTime? MonthFirst) Readings(ReadOnlySpan<char> cell) => (
        TimeText.TryParse(cell, DateOrder.DayFirst, out var dayFirst) ? dayFirst : null,
        TimeText.TryParse(cell, DateOrder.MonthFirst, out var monthFirst) ? monthFirst : null);

    private DateOrder FindOrder()
    {
        using var again = table.ReadAgain();
        InputProblem? doubt = null;
        while (again.MoveNext())
        {
            foreach (var column in columns.Where(_ => !again.RowIsDamaged))
            {
                var (dayFirst, monthFirst) = Readings(again[column]);
                if (dayFirst is null != monthFirst is null)
                {
                    return dayFirst is null ? DateOrder.MonthFirst : DateOrder.DayFirst;
                }

                if (dayFirst != monthFirst)
                {
                    doubt ??= new InputProblem(
                        $"{ProblemList.Quote(again[column])} is ambiguous: the day or the month may come first, and no date in the file "
                        + $"settles it; {orderRemedy}",
                        table.Path,
                        again.Line);
                }
            }
        }

        return doubt is null ? DateOrder.DayFirst : throw new BadInputException([doubt]);
    }
}
