namespace SumpController.Monitoring.Live;

/// <summary>The indexes that changed since they were last taken. Each stands once, so it cannot outgrow the network.</summary>
internal sealed class ChangeSet(int size)
{
    private readonly bool[] _marked = new bool[size];
    private readonly List<int> _indexes = [];

    public bool IsEmpty => _indexes.Count == 0;

    public void Mark(int index)
    {
        if (!_marked[index])
        {
            _marked[index] = true;
            _indexes.Add(index);
        }
    }

    public void MarkAll()
    {
        for (var index = 0; index < _marked.Length; index++)
        {
            Mark(index);
        }
    }

    public int[] Take()
    {
        int[] taken = [.. _indexes];
        _indexes.Clear();
        foreach (var index in taken)
        {
            _marked[index] = false;
        }

        return taken;
    }
}
