// The public entry point `tapstack/ui`.

// Themes
export { detectColorDepth } from '../base/color-depth.js';
export { AsciiContext, type Glyphs, useGlyphs } from '../terminal/glyphs.js';
export type { BackgroundRole, ColorRole } from '../theme/color-role.js';
export { createTheme, type ThemeOptions } from '../theme/create-theme.js';
export { namedSeeds } from '../theme/seeds.js';
export type { ColorDepth, Theme, ThemeContrast, ThemeMode } from '../theme/theme.js';
export { ThemeProvider, useTheme } from '../theme/theme-context.js';
// Around the screens
export { Footer } from './chrome/footer.js';
export { MinimumSize } from './chrome/minimum-size.js';
export { type Destination, NavigationSuite } from './chrome/navigation-suite.js';
export { Snackbar, type SnackbarMessage, SnackbarProvider, useSnackbar } from './chrome/snackbar.js';
export { TopBar } from './chrome/top-bar.js';
// Containers
export { AnimatedQrCode, type AnimatedQrCodeProps, type QrFrames } from './containers/animated-qr-code.js';
export { CommandPalette } from './containers/command-palette.js';
export { DialogContent } from './containers/dialog-content.js';
export { Document, type Passage } from './containers/document.js';
export { type Fact, Facts } from './containers/facts.js';
export { List, type ListItem } from './containers/list.js';
export { Notice } from './containers/notice.js';
export { QrCode } from './containers/qr-code.js';
export { Screen, useContentSize } from './containers/screen.js';
export { ScrollView, type ScrollViewHandle } from './containers/scroll-view.js';
// Controls
export { type Action, Button } from './controls/button.js';
export { Chips, type Choice, RadioGroup } from './controls/choices.js';
export { ProgressBar } from './controls/progress-bar.js';
export { Slider } from './controls/slider.js';
export { Switch } from './controls/switch.js';
export { TextField, type TextFieldProps } from './controls/text-field.js';
// Surfaces and text
export { FitText } from './foundation/fit-text.js';
export { keyLabel } from './foundation/key-label.js';
export { Paragraph } from './foundation/paragraph.js';
export { type SizeClass, sizeClassColumns, sizeClassOf, useIsRoomy } from './foundation/size-class.js';
export { Surface, type SurfaceProps } from './foundation/surface.js';
export { Text, type TextProps, type TextVariant } from './foundation/text.js';
export { useFocusedId } from './foundation/use-control.js';
export { useTerminalTheme } from './foundation/use-terminal-theme.js';
