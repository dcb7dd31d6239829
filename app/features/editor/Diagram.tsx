// The scene as a picture of plain SVG shapes and text, which slide and drawing programs can open and edit.
import { Snowflake } from 'lucide-react';
import type { ReactElement } from 'react';
import { token } from '../../ui/theme.ts';
import { CARD_KINDS } from '../common/kinds.ts';
import { type Box, CARD, frameBox, ORIGIN } from './geometry.ts';
import { linesOf, NOTE } from './note-text.ts';
import { arrowOf, pathOf, widthLabelAt } from './paths.ts';
import { middleOf } from './routes.ts';
import { type Card, type Frame, type PlacedNote, portsOf, type Scene, type Wire } from './scene.ts';

interface DiagramProps {
  scene: Scene;
  /** The part of the graph's plane to show. */
  view: Box;
  title: string;
  /** The typeface, as a data URL. */
  font: string;
}

export function Diagram({ scene, view, title, font }: DiagramProps): ReactElement {
  const { x, y, width, height } = view;
  return (
    <svg width={width} height={height} viewBox={`${x} ${y} ${width} ${height}`} fontFamily="Inter, Arial, sans-serif">
      <title>{title}</title>
      <style>{`@font-face { font-family: Inter; font-weight: 100 900; src: url(${font}); }`}</style>
      <rect {...view} fill={token('--surface')} />
      {scene.frames.map((frame) => (
        <FrameShape key={frame.key} frame={frame} />
      ))}
      {scene.notes.map((note) => (
        <NoteShape key={note.key} note={note} />
      ))}
      {scene.wires.map((wire) => (
        <WireShape key={wire.index} wire={wire} />
      ))}
      {scene.cards.map((card) => (
        <CardShape key={card.key} card={card} />
      ))}
    </svg>
  );
}

function FrameShape({ frame: { name, box } }: { frame: Frame }): ReactElement {
  const colour = token('--family-group');
  return (
    <g fill={colour}>
      <rect {...box} rx={10} fillOpacity={0.04} stroke={colour} strokeOpacity={0.5} />
      <FittedText x={box.x + 12} y={box.y + 17} size={12} weight={600} room={box.width - 24} text={name} />
    </g>
  );
}

function NoteShape({ note: { text, box } }: { note: PlacedNote }): ReactElement {
  const { padding, line, width } = NOTE;
  const lines = linesOf(text).map((text, row) => ({ text, y: box.y + padding + 12 + row * line }));
  return (
    <g fill={token('--text')}>
      <rect {...box} rx={4} fill={token('--warning-soft')} stroke={token('--warning')} strokeOpacity={0.3} />
      {lines.map(({ text, y }) => (
        <FittedText key={y} x={box.x + padding} y={y} size={12} weight={400} room={width - padding} text={text} />
      ))}
    </g>
  );
}

function WireShape({ wire: { route, look, delay, width } }: { wire: Wire }): ReactElement {
  const isFeedback = look === 'feedback';
  const colour = token({ plain: '--text-muted', feedback: '--family-delay', broken: '--danger' }[look]);
  const { x, y } = middleOf(route);
  const chipWidth = delay > 0 ? 28 + 6 * String(delay).length : 64;
  return (
    <g fill={colour} textAnchor="middle">
      <path
        d={pathOf(route)}
        fill="none"
        stroke={colour}
        strokeWidth={1.5}
        strokeDasharray={isFeedback ? '6 3' : undefined}
      />
      <path d={arrowOf(route)} />
      <text {...widthLabelAt(route, isFeedback)} fontSize={9} fill={token('--text-muted')}>
        {width && `${width} wide`}
      </text>
      {isFeedback && (
        <>
          <rect
            x={x - chipWidth / 2}
            y={y - 10}
            width={chipWidth}
            height={20}
            rx={10}
            fill={token('--surface')}
            stroke={colour}
          />
          <text x={x} y={y + 4} fontSize={delay > 0 ? 13 : 10.5} fontWeight={600}>
            {delay > 0 ? <tspan fontStyle="italic">z</tspan> : 'feedback'}
            {delay > 0 && <tspan dx={1} dy={-4} fontSize={9.5}>{`−${delay}`}</tspan>}
          </text>
        </>
      )}
    </g>
  );
}

function CardShape({ card: { face, position } }: { card: Card }): ReactElement {
  const { icon: Icon, family } = CARD_KINDS[face.type];
  const colour = token(`--family-${family}`);
  const surface = token('--surface');
  const { input, output } = portsOf({ position: ORIGIN, box: frameBox(ORIGIN, face.wrappers.length) });
  const frames = face.wrappers.map((caption, index) => ({ caption, box: frameBox(ORIGIN, index + 1) }));
  return (
    <g transform={`translate(${position.x} ${position.y})`} fill={token('--text')}>
      {frames.reverse().map(({ caption, box }) => (
        <g key={box.y} fill={colour}>
          <rect {...box} rx={8 - box.x / 2} fillOpacity={0.04} stroke={colour} strokeOpacity={0.5} />
          <text x={box.x + 10} y={box.y + 12} fontSize={10} fontWeight={600}>
            {caption}
          </text>
        </g>
      ))}
      {face.type === 'group' && (
        <rect x={6} y={-4} width={CARD.width - 12} height={12} rx={6} fill="none" stroke={colour} strokeOpacity={0.6} />
      )}
      <rect {...CARD} rx={8} fill={surface} stroke={colour} strokeOpacity={0.6} />
      <path d={`M0,24 V8 q0,-8 8,-8 H${CARD.width - 8} q8,0 8,8 V24 z`} fill={colour} fillOpacity={0.13} />
      <Icon x={8} y={5} size={14} color={colour} />
      {face.frozen && <Snowflake x={CARD.width - 20} y={5} size={14} color={token('--family-layer')} />}
      <FittedText x={27} y={16.5} size={12} weight={600} room={CARD.width - (face.frozen ? 50 : 33)} text={face.id} />
      <FittedText x={9} y={41} size={11} weight={400} room={CARD.width - 16} text={face.kind} />
      <g fill={token('--text-muted')} fontSize={10} letterSpacing={-0.2}>
        <text x={9} y={57}>
          {face.width}
        </text>
        <text x={CARD.width - 6} y={57} textAnchor="end">
          {face.parameters}
        </text>
      </g>
      {(face.type === 'input' ? [output] : [input, output]).map(({ x, y }) => (
        <circle key={x} cx={x} cy={y} r={3.5} fill={surface} stroke={colour} strokeWidth={1.5} />
      ))}
    </g>
  );
}

interface FittedTextProps {
  x: number;
  y: number;
  size: number;
  weight: number;
  room: number;
  text: string;
}

/** A picture has no tooltips, so long text shrinks a little before it is cut short. */
function FittedText({ x, y, size, weight, room, text }: FittedTextProps): ReactElement {
  const ruler = new OffscreenCanvas(1, 1).getContext('2d');
  if (ruler) ruler.font = `${weight} ${size}px ${token('--font')}`;
  const widthOf = (part: string): number => ruler?.measureText(part).width ?? 0;
  const scale = Math.max(0.75, Math.min(1, room / widthOf(text)));
  const characters = [...text].slice(0, 60);
  let shown = characters.join('');
  while (widthOf(shown) * scale > room + 0.5 && characters.pop()) shown = `${characters.join('')}…`;
  return (
    <text x={x} y={y} fontSize={(size * scale).toFixed(1)} fontWeight={weight}>
      {shown}
    </text>
  );
}
