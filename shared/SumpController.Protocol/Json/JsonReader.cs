namespace SumpController.Protocol.Json;

/// <summary>
/// Walks one JSON value from front to back. A key whose value is null counts as absent. The <c>Try</c> and <c>Or</c> methods
/// pass over a value of the wrong type: they read what we added to the protocol, where another maker's station may use the
/// same key for something else, and its runs must not be lost for that.
/// </summary>
internal sealed class JsonReader(byte[] bytes, int offset, int length)
{
    private readonly JsonScanner _scanner = new(bytes, offset, length);
    private int _depth;
    private bool _justOpened;

    public static MalformedMessageException Missing(string key) => Bad(key, "is missing");

    public static MalformedMessageException Bad(string key, string cause) => new("\"" + key + "\" " + cause);

    public static long Required(long value, string key) => value == Wire.Absent ? throw Missing(key) : value;

    public static int LongerByOne(int count, string key) =>
        count < Wire.MaxListLength ? count + 1 : throw Bad(key, "has more than " + Wire.MaxListLength + " entries");

    public static string[] Appended(string[] list, string item, string key)
    {
        var longer = new string[LongerByOne(list.Length, key)];
        list.CopyTo(longer, 0);
        longer[list.Length] = item;
        return longer;
    }

    public void BeginObject(string what)
    {
        if (!TryOpen('{'))
        {
            throw new MalformedMessageException(what + " must be a JSON object");
        }
    }

    public void BeginArray(string key)
    {
        if (!TryOpen('['))
        {
            throw Bad(key, "must be an array");
        }
    }

    public bool TryBeginObject() => TryOpen('{');

    public bool TryBeginArray() => TryOpen('[');

    /// <summary>Null at the end of the object.</summary>
    public string? NextKey()
    {
        while (HasNext('}'))
        {
            var key = Key(wanted: true);
            if (_scanner.Peek() != 'n')
            {
                return key;
            }

            _scanner.Literal("null");
        }

        return null;
    }

    public bool NextItem() => HasNext(']');

    public long Number(string key, long min = 0, long max = Wire.MaxNumber)
    {
        var value = NumberOrAbsent();
        return value >= min && value <= max ? value : throw Bad(key, "must be a whole number from " + min + " to " + max);
    }

    public long NumberOrAbsent()
    {
        if (_scanner.Peek() is not ('-' or (>= '0' and <= '9')))
        {
            Skip();
            return Wire.Absent;
        }

        var value = _scanner.Number();
        return value == JsonScanner.NotACount ? Wire.Absent : value;
    }

    public string Text(string key) => TextOrNull() ?? throw Bad(key, "must be a string");

    public string Id(string key)
    {
        var id = Text(key);
        return id.Length is > 0 and <= Wire.MaxIdLength ? id : throw Bad(key, "must have 1 to " + Wire.MaxIdLength + " characters");
    }

    public string? TextOrNull()
    {
        if (_scanner.Peek() == '"')
        {
            return _scanner.Text(wanted: true);
        }

        Skip();
        return null;
    }

    public bool Flag(string key) => _scanner.Peek() is 't' or 'f' ? FlagOrFalse() : throw Bad(key, "must be true or false");

    public bool FlagOrFalse()
    {
        var isTrue = _scanner.Peek() == 't';
        Skip();
        return isTrue;
    }

    public string[] Ids(string key)
    {
        BeginArray(key);
        string[] ids = [];
        while (NextItem())
        {
            ids = Appended(ids, _scanner.Peek() == '"' ? Id(key) : throw Bad(key, "must be an array of strings"), key);
        }

        return ids;
    }

    public void Skip()
    {
        switch (_scanner.Peek())
        {
            case '{':
                TryOpen('{');
                while (HasNext('}'))
                {
                    Key(wanted: false);
                    Skip();
                }

                break;
            case '[':
                TryOpen('[');
                while (NextItem())
                {
                    Skip();
                }

                break;
            case '"':
                _scanner.Text(wanted: false);
                break;
            case 't':
                _scanner.Literal("true");
                break;
            case 'f':
                _scanner.Literal("false");
                break;
            case 'n':
                _scanner.Literal("null");
                break;
            case '-' or (>= '0' and <= '9'):
                _scanner.Number();
                break;
            default:
                throw _scanner.Unexpected("a value");
        }
    }

    public void End()
    {
        if (_scanner.Peek() != JsonScanner.EndOfInput)
        {
            throw _scanner.Unexpected("the end");
        }
    }

    private string? Key(bool wanted)
    {
        var key = _scanner.Text(wanted);
        return _scanner.Accept(':') ? key : throw _scanner.Unexpected("a colon");
    }

    private bool TryOpen(char bracket)
    {
        if (!_scanner.Accept(bracket))
        {
            Skip();
            return false;
        }

        if (++_depth > Wire.MaxDepth)
        {
            throw new MalformedMessageException("JSON is nested more than " + Wire.MaxDepth + " deep");
        }

        _justOpened = true;
        return true;
    }

    private bool HasNext(char closing)
    {
        var isFirst = _justOpened;
        _justOpened = false;
        if (_scanner.Accept(closing))
        {
            _depth--;
            return false;
        }

        return isFirst || _scanner.Accept(',') ? true : throw _scanner.Unexpected("a comma or a closing bracket");
    }
}
