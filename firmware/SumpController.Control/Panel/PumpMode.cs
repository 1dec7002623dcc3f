namespace SumpController.Control.Panel;

internal enum PumpMode
{
    Auto,
    Off,
    Hand,
}
