namespace SumpController.Control.Storage;

/// <summary>Named files in flash. Either call may throw, and power may fail at any byte of a write.</summary>
internal interface IFlash
{
    /// <summary>Fewer bytes than asked for where the file ends, and none where there is no file.</summary>
    byte[] Read(string name, int offset, int count);

    /// <summary>At offset 0 it empties the file first. The bytes are safe when it returns.</summary>
    void Write(string name, int offset, byte[] bytes);
}
