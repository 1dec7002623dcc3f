using System.Reflection;

[assembly: AssemblyTitle("SumpController")]
[assembly: AssemblyVersion("0.1.0.0")]
