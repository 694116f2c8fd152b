// Unless they are macros already, the headers turn these into `COLOR` and `DEPTH`, which messages would then quote.
#define SV_Target SV_Target
#define SV_Depth SV_Depth
// Unity includes these before a CGPROGRAM.
#include "HLSLSupport.cginc"
#include "UnityShaderVariables.cginc"
#include "UnityShaderUtilities.cginc"
// Unity renames these when it imports an old shader.
#define _Object2World unity_ObjectToWorld
#define _World2Object unity_WorldToObject
