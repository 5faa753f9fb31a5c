// Brings the install and the build up to date.
import { build, install } from './workspace.mjs';

install();
build();
