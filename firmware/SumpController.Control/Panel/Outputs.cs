namespace SumpController.Control.Panel;

/// <summary>What the panel is to do until the next step.</summary>
internal sealed class Outputs
{
    public bool[] Contactor { get; } = new bool[2];

    public bool Lamp { get; set; }

    public bool Buzzer { get; set; }
}
